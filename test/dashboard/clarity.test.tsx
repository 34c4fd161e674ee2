// What a first-time user could misread.

import { expect, test } from 'vitest';
import { STYLES } from '../../src/dashboard/drawing/themes';
import { dashboard, pane } from '../support/dashboard';

test('the log says when it leaves lines out, and shows them zoomed', async () => {
  const { type, press } = dashboard();
  const short = await type('demo tour', 'goto 18');
  expect(short).toMatch(/zoom: \d more/);
  expect(short).not.toContain('counts as a first touch');
  const zoomed = await press('\x1b', '6', 'z');
  expect(zoomed).toContain('The cache forgot it when page 4 was evicted, so it counts as a first touch.');
  expect(zoomed).not.toMatch(/zoom: | {2}…/);
});

test('a long mark hides no way of the default L2', async () => {
  const l2 = pane(await dashboard().type('demo tour', 'goto 16'), 'L2');
  expect(l2).toMatch(/way 0.* 1 .* 2 .* 3/);
  expect(l2).not.toContain('more');
});

test('a free list that does not fit looks like no address with an offset', async () => {
  const mallocs = Array(6).fill('malloc 128');
  const screen = await dashboard().type('init buddy 1024', 'init vm', ...mallocs, 'free 1', 'free 3', 'free 5');
  expect(pane(screen, 'Free lists')).toMatch(/128 B 0x200(…| of 3)/);
});

test("a hole's size is never cut by the end of a row", async () => {
  expect(pane(await dashboard({ width: 100, height: 48 }).type('malloc 512'), 'Memory')).toContain('░ 512 B ░');
});

test('the log gives a block the name and the colour that the panes do', async () => {
  const { type, ink } = dashboard();
  expect(await type('malloc 8', 'Big = malloc 100')).toContain('Allocated block id=2 (Big) at');
  await type('read Big+8');
  expect(ink.lastFrame()).toContain(`Read ${STYLES.dark.block1('Big+8')}: `);
  expect(await type('free Big')).toContain('Block 2 (Big) freed');
});

test('the log accounts for a write-back that hits, and for a line shared with a neighbour', async () => {
  const { type } = dashboard();
  expect(await type('write 0', 'read 32', 'read 64')).toContain('written to L2 (a hit)');
  expect(await type('A = malloc 100', 'B = malloc 200', 'write B+4', 'free A')).toContain('A line goes whole');
});

test('a comparison in the middle of a lesson says how much it covers', async () => {
  expect(await dashboard().type('demo belady', 'goto 9', 'compare paging')).toContain('the first 9 of 30 steps');
});
