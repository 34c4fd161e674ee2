import { describe, expect, test, vi } from 'vitest';
import { KEYS } from '../../tools/terminal.js';
import { dashboard } from '../support/dashboard';
import { folderWith } from '../support/files';

const { pageDown, pageUp, escape: esc } = KEYS;

const LESSON =
  '# Title\n\n# First caption.\nA = malloc 10\n#? Which?\nscan A 2\n#= That.\ndump\nfree 7\nfree A\nexit\nfree A\n';

async function lesson(text = LESSON) {
  const board = dashboard();
  await board.type(`load ${folderWith({ 'lesson.mem': text })}/lesson.mem`);
  return board;
}

test('PageDown on an untouched machine opens the tour', async () => {
  expect(await dashboard().press(pageDown)).toContain('A tour of memsim');
});

test('a question shows until its command has run, then the answer; output and refusals are stops', async () => {
  const { press, screen } = await lesson();
  expect(screen()).toMatch(/step 0 of 6.*Title/s);
  expect(await press(pageDown)).toMatch(/First caption.*\? Which\?/s);
  expect(await press('\r')).toMatch(/^(?!.*That).*\? Which\?/s);
  expect(await press(pageDown)).toMatch(/\? Which\?\s+= That\./);
  expect(await press(pageDown)).toContain('USED (id=1, size=10)');
  expect(await press(pageDown)).toContain('! Line 9: There is no block 7');
  expect(await press(pageDown, pageDown)).toMatch(/step 6 of 6.*That was the last step/s);
  expect(await press(pageUp.repeat(9))).toContain('step 0 of 6');
});

test('a detour is left by PageDown or PageUp, and never by Enter', async () => {
  const { press, type } = await lesson();
  await press(pageDown);
  expect(await type('malloc 500', 'malloc 100', '')).toMatch(/detour \+2 from step 1.*used 610 B/s);
  expect(await press(pageUp)).toContain('used 510 B');
  expect(await press(pageDown, pageDown)).toMatch(/step 2 of 6.*used 10 B.*Dropped the detour of 2 steps/s);
  await type('free A');
  expect(await press(pageUp)).toMatch(/step 2 of 6.*\? Which/s);
});

test('undo, redo, goto, g and G move among the steps', async () => {
  const { press, type } = await lesson();
  expect(await type('goto 3', 'undo', 'undo', 'redo')).toContain('step 2 of 6');
  expect(await press(esc, 'G')).toContain('step 6 of 6');
  expect(await press('g', ' n', 'p')).toContain('step 1 of 6');
});

test('autoplay steps to the end at the chosen pace, and stops there', async () => {
  const { press, settled } = await lesson();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  try {
    expect(await press(esc, 'a', '+')).toContain('▶ 0.8 s');
    vi.advanceTimersByTime(1600);
    expect(await settled()).toContain('step 2 of 6');
    vi.advanceTimersByTime(3200);
    expect(await settled()).toMatch(/^(?!.*0\.8 s).*step 6 of 6/s);
  } finally {
    vi.useRealTimers();
  }
});

test('the picker opens a demo, and undo at its start brings typed work back', async () => {
  const { press, type } = dashboard();
  expect(await type('X = malloc 77', 'demo')).toMatch(/▶ +tour +A tour of memsim.*The heap.*buddy +Buddy splits/s);
  expect(await press(KEYS.down, '\r')).toMatch(/journey · step 0.*set aside/s);
  expect(await type('undo')).toContain('used 77 B');
});

test('#zoom zooms from its command on, and going back undoes it', async () => {
  const { press } = await lesson('# T\ninit buddy 1024\n#zoom free\nmalloc 100\n#zoom off\nmalloc 10\n');
  const isZoomed = async (key) => !(await press(key)).includes('╭ 1 Memory');
  expect([
    await isZoomed(pageDown),
    await isZoomed(pageDown),
    await isZoomed(pageDown),
    await isZoomed(pageUp),
  ]).toEqual([false, true, false, true]);
});

test('compare and sweep replay the steps so far', async () => {
  const { type } = dashboard();
  expect(await type('init vm frames=3', 'pages 1 2 3 4 1 2 5 1 2 3 4 5', 'sweep frames 1..5')).toContain(
    "Belady's anomaly: 4 frames",
  );
  expect(await type('goto 5', 'compare paging')).toMatch(/fifo +4\*/);
});

describe('a trace', () => {
  test('is one step when typed, and a bad one changes nothing', async () => {
    const folder = folderWith({ good: '0 40\n1 40\n', bad: '0 80\n0 40\nzz\n' });
    const { type } = dashboard();
    expect(await type(`trace ${folder}/good`)).toMatch(/step 1 of 1.*1\/2 hits.*Ran 2 din records/s);
    expect(await type(`trace ${folder}/bad`)).toMatch(/step 1 of 1.*1\/2 hits.*bad:3:/s);
  });

  test('is stepped record by record when loaded', async () => {
    const { press } = await lesson('I 400,4\n L 7ff000398,8\n S 7ff000398,8\n');
    expect(await press(pageDown, pageDown)).toMatch(/step 2 of 3.*record write 0x7ff000398 8.*hit/s);
  });
});
