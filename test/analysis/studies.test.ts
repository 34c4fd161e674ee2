import { expect, test } from 'vitest';
import { asCsv, asJson } from '../../src/analysis/machine-readable';
import { runStudy, studyLines } from '../../src/analysis/study';
import { parseCommand } from '../../src/language/parse';
import { runTask } from '../../src/timeline/task';
import { fileWorkload } from '../../src/timeline/workload';
import { sourceOf } from '../support/files';

const study = async (command, ...lines) =>
  runTask(runStudy(parseCommand(command), await fileWorkload([], sourceOf(lines.join('\n')), null)));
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
  expect(column(result, 'failures')).toMatchObject({ first_fit: 0, best_fit: 0, worst_fit: 0, next_fit: 0, buddy: 1 });
  expect(column(result, 'skipped')).toMatchObject({ first_fit: 0, buddy: 1 });
  expect(result.variants.slice(0, 5).map(({ figures }) => figures.heap.used)).toEqual([8, 8, 8, 8, 8]);
  expect(result.refused).toEqual([]);
});

test('the varied value overrides the lines that set it, and an illegal one shows its reason', async () => {
  const result = await study('compare allocators', 'init memory 1000 best', 'set worst', 'malloc 10');
  expect(result.variants.slice(0, 2).map(({ figures }) => figures.heap.allocator)).toEqual(['first_fit', 'best_fit']);
  expect(studyLines(result).join('\n')).toMatch(/buddy: .*power of two/);
  expect(asCsv(result)[5]).toMatch(/^buddy,,,,,,0,0,"Buddy needs.*"$/);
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

test('a policy that a later line makes illegal shows the reason, and never figures', async () => {
  const result = await study('compare caches', 'init cache 1 96 16 3', 'scan 0 6 16', 'scan 0 6 16');
  expect(column(result, 'l1Misses')).toMatchObject({ fifo: 6, lru: 6, lfu: 6, plru: null, random: 6 });
  expect(column(result, 'error').plru).toMatch(/power of two/);
  const mended = await study('compare caches', 'init cache 1 96 16 3', 'init cache 1 64 16 2', 'read 0');
  expect(column(mended, 'l1Misses').plru).toBe(1);
});

test('buddy shows its reason when a later heap is no power of two', async () => {
  const result = await study('compare allocators', 'init memory 1000', 'set radix dec', 'malloc 5');
  expect(column(result, 'error').buddy).toMatch(/power of two/);
});

test('a trace line that fails is one refused line', async () => {
  const open = (name) => sourceOf(name === 'bad' ? '0 40\n0 80\nnonsense\n' : '0 400\n', undefined, name);
  const workload = await fileWorkload([], sourceOf('read 0\ntrace bad\ntrace good'), open);
  const result = await runTask(runStudy(parseCommand('compare caches'), workload));
  expect(result.refused).toEqual([{ line: 2, message: expect.stringContaining('bad:3:') }]);
  expect(column(result, 'l1Misses').lru).toBe(2);
});

test('a line that only one variant refuses is named and counted', async () => {
  const result = await study('compare allocators', 'malloc 100', 'nonsense', 'compact');
  expect(column(result, 'refused')).toMatchObject({ first_fit: 0, buddy: 1 });
  expect(studyLines(result).join('\n')).toContain('buddy refused line 3:');
});

test('bars of heaps that differ in size share the larger scale', async () => {
  const lines = studyLines(await study('compare allocators', 'init 2000 --buddy-size 512', 'malloc 600'));
  expect(lines[0]).toMatch(/^first_fit +▇{19}▃·{44}$/);
  expect(lines[4]).toMatch(/^buddy +·{17}$/);
});

test('a study says how it read bare addresses, and takes a bare level', async () => {
  expect(await study('sweep size 1K..2K 2', '100', '200', '300')).toMatchObject({
    level: 'L2',
    note: expect.stringContaining('decimal'),
  });
});
