import { expect, test } from 'vitest';
import { goToNext, searchSteps } from '../../src/dashboard/actions/finding';
import { whenIdle } from '../../src/dashboard/actions/jobs';
import { open } from '../../src/dashboard/actions/opening';
import { scriptFromLines } from '../../src/timeline/script';
import { KEYS } from '../../tools/terminal.js';
import { dashboard } from '../support/dashboard';

async function lesson(...lines) {
  const shown = dashboard();
  const { store } = shown;
  open(store, scriptFromLines('lesson', lines), []);
  await shown.settled();
  async function stepsBy(times, move) {
    const steps = [];
    while (steps.length < times) {
      await move();
      await whenIdle(store);
      steps.push(store.timeline.position);
    }
    return steps;
  }
  return { ...shown, stepsBy, next: (what, way, times) => stepsBy(times, () => goToNext(store, what, way)) };
}

const BELADY = [
  '# Belady',
  '#panes pages',
  'init vm pages=8 frames=3',
  '# The string.',
  'pages 1 2 3 4 1 2 5 1 2 3 4 5',
  '# The end.',
  'dump',
];

test('keys go to each fault, eviction, caption and difference, and stay at the last', async () => {
  const { next, type, store } = await lesson(...BELADY);
  expect(await next('fault', 1, 10)).toEqual([2, 3, 4, 5, 6, 7, 8, 11, 12, 12]);
  expect(store.view.notice.text).toBe('There is no later fault.');
  expect(await next('eviction', -1, 6)).toEqual([11, 8, 7, 6, 5, 5]);
  expect(await next('caption', 1, 1)).toEqual([14]);
  expect(await next('caption', -1, 2)).toEqual([2, 2]);
  expect(() => goToNext(store, 'difference', 1)).toThrow(/no twin/);
  await type('whatif frames=4');
  expect(await next('difference', 1, 6)).toEqual([6, 7, 9, 10, 13, 13]);
});

test('a miss and a caption are found beyond the part of a program that has been run', async () => {
  const program = 'c int a[64]; for (int i = 0; i < 30000; i++) a[0] = i; a[63] = 1;';
  const { next, store } = await lesson('# Title', program, '# After.', 'read 0');
  expect(store.timeline.isLengthKnown).toBe(false);
  expect(await next('miss', 1, 2)).toEqual([2, 30_002]);
  expect(await (await lesson('# Title', program, '# After.', 'read 0')).next('caption', 1, 1)).toEqual([30_004]);
});

test('a search finds words of the log in any order, whole numbers only, and turns round at the end', async () => {
  const { store, stepsBy } = await lesson('init vm pages=64 frames=1', 'pages 3 31 3 4');
  expect(await stepsBy(3, () => searchSteps(store, 'page 3 evict', 1))).toEqual([3, 4, 5]);
  expect(await stepsBy(1, () => searchSteps(store, 'PAGE 31 (2/4)', 1))).toEqual([3]);
  expect(await stepsBy(1, () => searchSteps(store, 'init', -1))).toEqual([1]);
  expect(await stepsBy(1, () => searchSteps(store, '[nowhere', 1))).toEqual([1]);
  expect(store.view.notice.text).toMatch(/No step has/);
});

test('#fast makes a command one click each way, and its steps can still be reached', async () => {
  const { press, type, stepsBy, store } = await lesson('read 0', '#fast', 'scan 0 50 4', 'read 0');
  expect(await stepsBy(3, () => press(KEYS.pageDown))).toEqual([1, 51, 52]);
  expect(await stepsBy(3, () => press(KEYS.pageUp))).toEqual([51, 1, 0]);
  await type('goto 20', 'undo');
  expect(store.timeline.position).toBe(19);
});

test('the steps around any place can be told without moving', async () => {
  const { store } = await lesson('scan 0 200 4');
  const hits = store.timeline.narrate(127, 4).map(({ number, story }) => [number, story.count('cache-hit')]);
  expect(hits).toEqual([
    [127, 1],
    [128, 1],
    [129, 0],
    [130, 1],
  ]);
  expect([store.timeline.position, store.timeline.narrate(200, 2).at(-1)]).toEqual([0, null]);
});

test("the lesson's figures are known from its start, for each of its runs", async () => {
  const { store } = await lesson('malloc 8', 'init vm', 'pages 1 2', 'reset', 'read 0');
  expect(store.timeline.lessonFigures.map(({ vm }) => vm?.faults)).toEqual([undefined, 2, 1]);
});
