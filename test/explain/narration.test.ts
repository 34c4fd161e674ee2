import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../../src/core/machine';
import { bytes, decimal, percent } from '../../src/explain/format';
import { narration, result } from '../../src/explain/narration';
import { phases } from '../../src/explain/phases';
import { plainText } from '../../src/explain/plain-text';
import { commands } from '../support/commands';
import { after, obey, refusalOf, storyOf } from '../support/machine';

const told = (before, line) =>
  narration(storyOf(after(before), line))
    .map(({ text }) => text)
    .join('\n');
const HOLES = 'malloc 30; malloc 1; malloc 200; malloc 1; malloc 90; malloc 1; free 1; free 3; free 5';

test('the fixed text stays as it is', () => {
  const machine = after('malloc 100');
  expect(result(storyOf(machine, 'malloc 200'))).toBe('Allocated block id=2 at address=0x0064 (size=200)');
  expect(result(storyOf(machine, 'free 1'))).toBe('Block 1 freed');
  expect(obey(machine, 'dump').slice(0, 2)).toEqual([
    '[0x0000 - 0x0063] FREE (size=100)',
    '[0x0064 - 0x012b] USED (id=2, size=200)',
  ]);
  expect(obey(machine, 'stats')).toEqual(
    expect.arrayContaining(['Total memory: 1024', 'Used memory: 200', 'External fragmentation: 12.14%']),
  );
});

test.each([
  [HOLES, 'malloc 80', 'First fit passed over 30 B (too small) and took 200 B at 0x01f'],
  [`${HOLES}; set best`, 'malloc 80', 'passed over 30 B, 200 B and 701 B for the smallest that fits, 90 B'],
  [HOLES, 'malloc 800', '1021 B free but scattered, largest hole 701 B'],
  [HOLES, 'malloc 2000', 'only 1021 B free in all'],
  [HOLES, 'free 4', 'joined the free 200 B below and 90 B above'],
  [
    'init buddy 1024',
    'malloc 100',
    '100 B rounds up to 128 B. The smallest free block that will do is 1 KiB at 0x000. Split 1 KiB → 512 B → 256 B → 128 B',
  ],
  [
    'init buddy 1024; A = malloc 128; B = malloc 256',
    'free A',
    'Merged with buddy 0x080 → 256 B. It stops there: its buddy at 0x100 is in use by B',
  ],
  ['flush', 'read 0x54', '0x054 = tag 00010 · set 1 · offset 0100'],
  ['set cache lru; read 0; read 32; read 0', 'read 64', 'L1 evicts tag 0x1 (used longest ago)'],
  ['A = malloc 9; read A; free A', 'read A', 'Its line was dropped when block 1 was freed'],
  ['A = malloc 9; free A', 'read A', 'use after free of block 1'],
  [
    'init vm frames=2; pages 1w 2',
    'pages 3',
    'page 1 is evicted: first in, so first out. It is dirty, so it goes to disk.',
  ],
  ['set radix dec', 'read 84', '84 = tag'],
])('after %s, %s is explained', (before, line, words) => {
  expect(told(before, line)).toContain(words);
});

test('phases go from the address to the fill, and none tells a later result', () => {
  const texts = phases(storyOf(after('init vm; init cache l2 off'), 'read 70')).map(({ text }) => text);
  const starts = [
    'Split the address',
    'The TLB does not',
    'Walk the table',
    'Page fault',
    'Page 1 is read',
    'The TLB notes',
    'Frame 0',
    'L1: ',
    'L1 compares',
    'Memory supplies',
    'L1 fills',
  ];
  expect(texts.map((text, index) => text.slice(0, starts[index].length))).toEqual(starts);
  expect(texts.slice(0, 3).join()).not.toMatch(/fault|frame 0/);
});

test('every step can be told, with real numbers', () => {
  fc.assert(
    fc.property(commands(), (lines) => {
      const machine = new Machine();
      for (const line of lines.filter((text) => !/^(scan|pages)/.test(text))) {
        if (refusalOf(machine.clone(), line) !== null) continue;
        const story = storyOf(machine, line);
        const texts = [result(story), ...[...narration(story), ...phases(story)].map(({ text }) => text)];
        expect(texts.filter((text) => /undefined|NaN|null|^$|Nothing changed/.test(text))).toEqual([]);
      }
    }),
  );
});

test('no figure is rounded into a false one', () => {
  expect([percent(0.001), percent(0.999), percent(1), bytes(1536), bytes(2 ** 32)]).toEqual([
    '<1%',
    '>99%',
    '100%',
    '1536 B',
    '4 GiB',
  ]);
});

test("a user's text cannot act on the terminal", () => {
  expect(plainText('a\x1b[2J\x07\x9b\u202e表')).toBe('a^[[2J^G??表');
});

test('an average is grouped as a count is', () => {
  expect([9999.5, 10_194.333, 1_234_567].map(decimal)).toEqual(['9999.5', '10,194.33', '1,234,567']);
});

test('a line that had been evicted is not called dropped', () => {
  expect(told('init cache l1 16 16 1; A = malloc 100; read 0; read 512; free A', 'read 0')).toContain(
    'The cache forgot it when block 1 was freed',
  );
});

test('an access that evicts several pages counts them', () => {
  expect(told('init vm pages=16 frames=2', 'write 60 200')).toMatch(
    /3 pages are evicted in turn, 3 of them to disk.*their frames/s,
  );
});
