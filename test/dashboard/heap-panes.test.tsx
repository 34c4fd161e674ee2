import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lineWidth, span } from '../../src/dashboard/drawing/line';
import { contentsOf } from '../../src/dashboard/panes/free/contents';
import { bar } from '../../src/dashboard/panes/memory/bar';
import { wordPicture } from '../../src/dashboard/panes/memory/words';
import { Story } from '../../src/explain/story';
import { KEYS } from '../../tools/terminal.js';
import { heapSetUp, heapWork } from '../support/commands-heap';
import { dashboard, pane } from '../support/dashboard';
import { folderWith } from '../support/files';
import { after, refusalOf } from '../support/machine';

const CSAPP = ['set header 4', 'set footer 4', 'set align 8', 'set min-hole 16'];

async function zoomed(lines, digit, size) {
  const { type, press } = dashboard(size);
  await type(...lines);
  return press(KEYS.escape, digit, 'z');
}

describe('the picture in words', () => {
  const three = ['init memory 96', ...CSAPP, 'A = malloc 5', 'B = malloc 8', 'C = malloc 8'];

  test('has tags, padding and a link from hole to hole', async () => {
    const screen = await zoomed([...three, 'free B'], '1');
    expect(screen).toMatch(/│╱+│ *16\/1 *┆█*A\+0█*┆█▒+┆ *16\/1 *│ *16\/0 *┆→0x34┆/);
    expect(screen).toMatch(/●.*▼.*│ *40\/0 *┆ *→end/s);
  });

  test('follows the order of the list', async () => {
    expect(await zoomed(['set free-list fifo', ...three, 'free A'], '1')).toContain('free list → 0x34 → 0x04');
  });

  test('scrolls to the step in a large heap, and v turns it into a bar', async () => {
    const { type, press } = dashboard();
    await type('init memory 1M', ...CSAPP, 'malloc 500000', 'Z = malloc 8');
    expect(await press(KEYS.escape, '1', 'z')).toMatch(/Z\+0.*↑ [\d,]+ ↓ [\d,]+ more/s);
    expect(await press('v')).not.toContain('Z+0');
  });
});

test('the bar loses no block or hole for being small', async () => {
  const lines = ['init memory 4G', 'A = malloc 1', 'B = malloc 1', 'C = malloc 1', 'D = malloc 3G', 'free B'];
  expect(await zoomed(lines, '1')).toMatch(/│▐A░░▐C▐█+D█+░/);
});

test('the bar shows how full it is when blocks outnumber its cells, and the list scrolls to the step', async () => {
  const frees = Array.from({ length: 5000 }, (_, index) => `free ${2 * index + 1}`);
  const folder = folderWith({ 'big.mem': [...Array(20_000).fill('malloc 1000'), ...frees].join('\n') });
  const screen = await dashboard({ preset: 'desktop' }).type(`load ${folder}/big.mem`, 'goto last');
  expect(pane(screen, 'Memory')).toMatch(/│▄+▆█+.*0x00000000.*0x01000000/s);
  expect(pane(screen, 'Free lists')).toMatch(/▶ 0x00988eb0 +1000 B freed.*↑ 499\d/s);
});

test("the bar's rows start at round addresses", async () => {
  const screen = await zoomed(['init memory 1000', ...Array(20).fill('malloc 37')], '1', { height: 30 });
  expect(screen).toMatch(/│0x000 .*│0x200 /s);
});

test('a request is drawn to the scale of the holes', async () => {
  const screen = await zoomed(['init holes 100 200', 'malloc 400'], '2');
  const length = (pattern) => pattern.exec(screen)[1].length;
  const needs = length(/needs +400 B +(━+)/);
  expect([length(/100 B small +(░+)/), length(/200 B small +(░+)/)]).toEqual([
    Math.round(needs / 4),
    Math.round(needs / 2),
  ]);
});

test('a hole that was taken whole keeps its row for that step', async () => {
  const screen = await zoomed(['init holes 10 30 20', 'A = malloc 30'], '2');
  expect(screen).toMatch(/10 B small.*▶ 0x14 +30 B taken .*A.*0x3c +20 B/s);
});

test('beside a twin, both sides name the figure that differs', async () => {
  const screen = await dashboard().type('panes memory free', 'A = malloc 100', 'whatif buddy');
  expect(screen).toMatch(/internal 0 B ╮╭.*internal 28 B ╮/);
});

test('segregated has a chain for each class', async () => {
  const lines = ['init holes 20 100 segregated', 'malloc 70'];
  expect(await zoomed(lines, '2')).toMatch(/17-32 B → 20 B at 0x00 → 30 B at 0x6e.*▶ +65-128 B +·/s);
});

test('a slab shows its slots, above the buddy tree', async () => {
  const screen = await zoomed(['init memory 1K slab', 'A = malloc 80', 'B = malloc 80', 'free A'], '2');
  expect(screen).toMatch(/80 B 0x000 +1\/3 │·+│.*B.*│·+╱+│.*512 B 0x200/s);
});

test('the buddy tree grows into a tall pane', async () => {
  const screen = await zoomed(['init buddy 1024', 'A = malloc 100'], '2', { width: 100, height: 48 });
  expect(screen).toMatch(/1 KiB split.*512 B split.*▶ +8 256 B 0x100.* 256 B .*█A█/s);
  expect(screen).toMatch(/A 0x000 = 0000000000.*XOR 128 B 0x080 = 0010000000.*buddy 0x080 = 0010000000 +free/s);
});

test('every picture stays inside its room, whatever the heap and the size', () => {
  const work = fc.oneof(
    heapWork,
    fc.integer({ min: 1, max: 90 }).map((size) => `malloc ${size}`),
    fc.integer({ min: 1, max: 12 }).map((id) => `free ${id}`),
  );
  const room = fc.record({ width: fc.integer({ min: 30, max: 200 }), height: fc.integer({ min: 4, max: 17 }) });
  const start = fc.constantFrom('init memory 16', 'init memory 1000', 'init buddy 1K', 'init memory 256T');
  fc.assert(
    fc.property(
      start,
      fc.array(heapSetUp, { maxLength: 5 }),
      fc.array(work, { maxLength: 40, size: 'max' }),
      room,
      (first, setUp, lines, size) => {
        const machine = after(first);
        const stories = [first, ...setUp, ...lines].map((line) => Story.of(machine, () => refusalOf(machine, line)));
        const scene = { machine, moment: { machine, story: stories.at(-1) }, selection: null, timeline: {} };
        const pictures = [
          bar(scene, size, span(' ')),
          wordPicture(scene, size).lines.slice(0, 3),
          contentsOf(scene, size, true).lines,
        ];
        for (const picture of pictures) {
          expect(picture.length).toBeLessThanOrEqual(size.height);
          expect(
            picture
              .flat()
              .map(({ text }) => text)
              .join(''),
          ).not.toMatch(/undefined|NaN/);
        }
        for (const row of pictures.slice(0, 2).flat()) expect(lineWidth(row)).toBeLessThanOrEqual(size.width);
      },
    ),
  );
});
