// The questions that a class asks in the middle of a lesson, each in a few keys.

import { expect, test } from 'vitest';
import { KEYS } from '../../tools/terminal.js';
import { dashboard, pane } from '../support/dashboard';
import { folderWith } from '../support/files';

const BELADY = `# Belady

init cache l1 off
init vm pages=8 frames=3 tlb=0 fifo
# The string.
#? How many faults?
pages 1 2 3 4 1 2 5 1 2 3 4 5
#= Nine.
# The end.
flush
`;

async function lesson(text, ...commands) {
  const screen = dashboard();
  await screen.type(`load ${folderWith({ 'a.mem': text })}/a.mem`, ...commands);
  return screen;
}

test('a twin stands beside the pane that it changes, steps along, and goes', async () => {
  const { type, press, screen } = await lesson(BELADY, 'goto 6', 'whatif frames=4');
  expect(screen()).toMatch(/╭ 5 Pages.* 4 faults.*╮╭ what if frames=4.* 4 faults.*╮/);
  expect(await press(KEYS.pageDown)).toMatch(/ 5 faults.*╮╭.* 4 faults.*What if frames=4: /s);
  expect(await press(KEYS.pageUp)).not.toContain('What if');
  expect(await type('whatif off')).not.toContain('╭ what if');
  expect(screen()).toContain('step 6 of 15');
});

test('keys go to the next and previous caption, fault, eviction and difference', async () => {
  const { press, store } = await lesson(BELADY, 'whatif frames=4');
  await press(KEYS.escape);
  const reached = [];
  for (const key of 'cedffFDEcC') reached.push((await press(key)) && store.timeline.position);
  expect(reached).toEqual([3, 6, 7, 8, 9, 8, 7, 6, 15, 3]);
});

test('w goes to the step that caused a fault, and r returns', async () => {
  const { press, screen } = await lesson(BELADY, 'goto 12');
  expect(screen()).toMatch(/Esc w: see step 8 .*Step 8 evicted it/s);
  expect(await press(KEYS.escape, 'w')).toMatch(/step 8 of.* r: return to step 12/s);
  expect(await press('w')).toMatch(/step 7 of.* r: return to step 12/s);
  expect(await press('r')).toContain('step 12 of');
  expect(await press('r')).toContain('There is no step to return to');
});

test('w on a page that is out of memory goes to its eviction', async () => {
  const { press, store, settled } = await lesson(BELADY, 'goto 11');
  await press(KEYS.escape);
  store.dispatch({ type: 'pointed', cursor: { row: 3, column: 0 } });
  await settled();
  expect(await press('w')).toContain('step 8 of');
});

test('w on a miss goes to the step that took the block', async () => {
  const { press } = await lesson('cache_init 64 16 1\nread 0\nread 64\nread 16\nread 0\n', 'goto last');
  expect(await press(KEYS.escape, 'w')).toContain('step 3 of');
  expect(await press('w')).toContain('No earlier step is to blame');
});

test('/ finds the past first, typed or while inspecting', async () => {
  const { press, type } = await lesson(BELADY, 'goto 11');
  expect(await type('/page 3 evict')).toContain('step 8 of');
  expect(await press(KEYS.escape, 'r', '/')).toMatch(/find:.*Enter finds page 3 evict again/s);
  expect(await press('\r')).toContain('step 8 of');
  expect(await press('/', 'zebra\r')).toContain('No step has "zebra"');
});

test('a question stays on the screen with its answer', async () => {
  const { screen } = await lesson(BELADY, 'goto 14');
  expect(screen()).toMatch(/\? How many faults\?\s+= Nine\./);
});

test('the list of steps shows each outcome, and where the twin differs', async () => {
  const { press } = await lesson(BELADY, 'whatif frames=4', 'goto 11');
  const steps = pane(await press(KEYS.escape, '6', 'z'), 'Steps');
  expect(steps).toMatch(/ 9 page 5 .*page 5 fault.*\n.* 10 page 1 .*≠ page 1 /);
});

test('Enter on a row of a comparison opens it as the twin', async () => {
  const { press } = await lesson(BELADY, 'goto 14', 'compare paging');
  expect(await press(KEYS.down, KEYS.down)).toMatch(/▶ lru/);
  expect(await press('\r')).toMatch(/╭ what if paging=lru.* 10 faults/);
});

test('panes, typed, holds until another lesson opens', async () => {
  const { type, screen } = await lesson(BELADY, 'goto 5', 'panes memory pages');
  expect(screen()).toMatch(/╭ 1 Memory.*╭ 5 Pages/s);
  expect(await type('panes nonsense')).toContain('"nonsense" is no pane');
  expect(await type('panes bus')).toMatch(/is no pane|has no bus pane/);
  expect(await type('demo belady')).not.toContain('╭ 1 Memory');
});

test('a paste of C runs whole', async () => {
  const screen = await dashboard().press(
    '\x1b[200~int a[4];\r// fill it\rfor (int i = 0; i < 4; i++)\r  a[i] = i;\r\x1b[201~',
  );
  expect(screen).toContain('The program ends after 4 accesses');
});
