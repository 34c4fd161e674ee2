import { describe, expect, test } from 'vitest';
import { STYLES } from '../../src/dashboard/drawing/themes';
import { slide } from '../../src/dashboard/slides/slide';
import { KEYS } from '../../tools/terminal.js';
import { dashboard, pane } from '../support/dashboard';

const SKETCH = [
  'init buddy 1024',
  'init vm',
  'A = malloc 100',
  'B = malloc 240',
  'C = malloc 64',
  'read A',
  'write B+4',
  'read C+16',
  'read B+20',
];

test('it opens with commands to try, and no NaN', () => {
  const screen = dashboard().screen();
  expect(screen).toMatch(/PageDown to take the tour.*\n.*A = malloc 100/);
  expect(screen).not.toContain('NaN');
});

test('every pane shows the state, and what the last step touched', async () => {
  const screen = await dashboard().type(...SKETCH);
  expect(pane(screen, 'Memory')).toMatch(
    /external 11% · internal 44 B.*\n│A█{7}▒▒C█{4}░░64░B█{17}▒░+ 512 B ░+│\n.*▲0x114/,
  );
  expect(pane(screen, 'Free lists')).toMatch(/9 512 B 0x200.*6 {2}64 B 0x0c0/s);
  expect(pane(screen, 'L1')).toMatch(/0\/4 hits.* 0 A\+0 × +B\+0 D .*▶ +1 C\+16 × +B\+16 miss/s);
  expect(pane(screen, 'L2')).toMatch(/▶ +1 C\+16 +B\+16/);
  expect(pane(screen, 'Pages')).toMatch(/3 faults.*▶ +4 +1 B +V ?R ?D +●/s);
  expect(screen).toContain('0x114 → TLB hit, page 4 in frame 1 → physical 0x054');
});

test('the free list marks the holes that a search examined', async () => {
  const screen = await dashboard().type(
    'malloc 30',
    'malloc 1',
    'malloc 200',
    'malloc 1',
    'free 1',
    'free 3',
    'set best',
    'malloc 80',
  );
  expect(pane(screen, 'Free lists')).toMatch(/30 B small.*▶ 0x06f 120 B rest.*792 B fits/s);
});

describe('zoomed', () => {
  const zoomed = async (lines, digit, ...keys) => {
    const { type, press } = dashboard();
    await type(...lines);
    return press(KEYS.escape, digit, 'z', ...keys);
  };

  test('memory lists the blocks and plots fragmentation', async () => {
    expect(await zoomed(SKETCH, '1')).toMatch(/external fragmentation, now 11%.*C +0x080 +64 B +64 B +3/s);
  });

  test('the log lists the steps, and Enter goes to one', async () => {
    expect(await zoomed(SKETCH, '6')).toMatch(/3 A = malloc 100.*▶ 9 read B\+20/s);
    expect(await zoomed(SKETCH, '6', 'kk', '\r')).toContain('step 7 of 9');
  });
});

test('the cursor links the panes, also without colour', async () => {
  const { type, press, ink } = dashboard({ theme: 'mono' });
  await type(...SKETCH);
  expect(await press(KEYS.escape, '1')).toContain(
    'B: 256 B at 0x100-0x1ff · 240 B asked · 1 frame · lines: 2 in L1, 2 in L2',
  );
  expect(ink.lastFrame()).toContain(STYLES.mono.linked('B+0'));
  expect(await press('3', 'h')).toMatch(/▲0x090.*L1 set 1 way 0: tag 0x4 · physical 0x090-0x09f of C.*next victim/s);
  expect(await press('5')).toContain('Page 4: 0x100-0x13f of B · frame 1, dirty');
  expect(await press('k', 'k')).toContain('Page 2: 0x080-0x0bf of C · frame 2');
});

test('a phase gives away no later result', async () => {
  const { type, press } = dashboard();
  await type('read 0x54');
  const picked = await press(KEYS.escape, '.');
  expect(picked).toMatch(/phase 1 ─.*so look in set 1/s);
  expect(picked).not.toMatch(/miss|0\/1|cycles/);
  expect(pane(await press('.'), 'L1')).not.toContain('0x2');
  expect(pane(await press('.....'), 'L1')).toContain('0x2 miss');
  expect(await press('.')).toContain('111 cycles');
  expect(await press(',', ',')).toContain('phase 6 ─');
});

describe('sizes', () => {
  test('a large terminal adds statistics of what moves', async () => {
    const { store, type } = dashboard({ width: 120, height: 48 });
    await type(...SKETCH);
    const statistics = pane(slide(store.getSnapshot(), 'text'), 'Statistics');
    expect(statistics).toMatch(/faults +75% +[▁-█]{10}.*utilization +44%/s);
    expect(statistics).not.toContain('L1 hits');
  });

  test('a small one has tabs, which follow the step', async () => {
    const { type } = dashboard({ width: 60, height: 16 });
    expect(await type('malloc 10')).toMatch(/1 Memory {2}2 Free {2}3 L1.*\n╭ 1 Memory/);
    expect(await type('read 0')).toContain('╭ 3 L1');
  });

  test('a tiny one says what is needed, and resizing keeps all state', async () => {
    const { type, press, store, settled } = dashboard();
    await type('malloc 10');
    const before = await press('fre', KEYS.left);
    store.dispatch({ type: 'resized', size: { width: 50, height: 10 } });
    expect((await settled()).trim()).toBe('memsim needs 60×16 or more; this is 50×10.');
    store.dispatch({ type: 'resized', size: { width: 80, height: 24 } });
    expect(await settled()).toBe(before);
    expect(await press('x')).toContain('> frxe');
  });
});
