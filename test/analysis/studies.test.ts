import { expect, test } from 'vitest';
import { asCsv, asJson } from '../../src/analysis/machine-readable';
import { runStudy, studyLines } from '../../src/analysis/study';
import { fileWorkload } from '../../src/analysis/workload';
import { parseCommand } from '../../src/language/parse';
import { sourceOf } from '../support/files';

const study = async (command, ...lines) =>
  runStudy(parseCommand(command), await fileWorkload([], sourceOf(lines.join('\n')), null));
const column = (result, key) =>
  Object.fromEntries(asJson(result).variants.map((variant) => [variant.name, variant[key]]));
const BELADY = ['init vm frames=3', 'pages 1 2 3 4 1 2 5 1 2 3 4 5'];

test('a free follows its request, though a failure shifts the ids', async () => {
  // Under buddy the second request fails, so the third gets id 2.
  const result = await study(
    'compare allocators',
    'malloc 520',
    'malloc 300',
    'free 1',
    'malloc 8',
    'free 2',
    'read @3',
    'expect heap.used 1',
  );
  expect(column(result, 'failures')).toEqual({ first_fit: 0, best_fit: 0, worst_fit: 0, next_fit: 0, buddy: 1 });
  expect(column(result, 'skipped')).toMatchObject({ first_fit: 0, buddy: 1 });
  expect(result.variants.map(({ figures }) => figures.heap.used)).toEqual([8, 8, 8, 8, 8]);
  expect(result.refused).toEqual([]);
});

test('the varied value overrides the lines that set it, and an illegal one shows its reason', async () => {
  const result = await study('compare allocators', 'init memory 1000 best', 'set worst', 'malloc 10');
  expect(result.variants.slice(0, 2).map(({ figures }) => figures.heap.allocator)).toEqual(['first_fit', 'best_fit']);
  expect(studyLines(result).join('\n')).toMatch(/buddy: .*power of two/);
  expect(asCsv(result).at(-1)).toMatch(/^buddy,,,,,,0,"Buddy needs.*"$/);
});

test('OPT sees the whole run, across commands', async () => {
  const references = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1'.split(' ').map((page) => `read ${64 * page}`);
  const result = await study('compare paging', 'init vm frames=3', ...references);
  expect(column(result, 'faults')).toMatchObject({ fifo: 15, lru: 12, opt: 9 });
  expect(asJson(result).best.faults).toEqual(['opt']);
  expect(studyLines(result).join('\n')).toMatch(/^opt +9\*/m);
});

test('caches are compared on a trace', async () => {
  const result = await study('compare caches', ...[0, 32, 0, 64, 0].map((address) => `0 ${address.toString(16)}`));
  expect(column(result, 'l1Misses')).toMatchObject({ fifo: 4, lru: 3, lfu: 3, plru: 3 });
});

test("a sweep of frames points Belady's anomaly out, and finds none under LRU", async () => {
  const result = await study('sweep frames 1..5', ...BELADY);
  expect(result.points.map(({ misses }) => misses)).toEqual([12, 12, 9, 10, 5]);
  expect(studyLines(result).at(-1)).toBe("▲ Belady's anomaly: 4 frames fault 10 times, but 3 frames only 9.");
  expect((await study('sweep frames 1..5', 'init vm lru', BELADY[1])).anomalies).toEqual([]);
});

test('other sweeps double, on the level that is named', async () => {
  expect(asCsv(await study('sweep block 16..64 l2', 'scan 0 8 16'))).toEqual([
    'block,accesses,misses,missRatio,cycles,error',
    '16,8,8,1,888,',
    '32,8,4,0.5,488,',
    '64,8,2,0.25,288,',
  ]);
});

test.each([56, 76])('tables and plots fit %i columns', async (width) => {
  for (const command of [
    'compare allocators',
    'compare caches',
    'compare paging',
    'sweep frames 1..8',
    'sweep size 32..256',
  ]) {
    const lines = studyLines(await study(command, 'malloc 100', ...BELADY), width).filter((line) => !/\.$/.test(line));
    expect(lines.filter((line) => line.length > width)).toEqual([]);
  }
});
