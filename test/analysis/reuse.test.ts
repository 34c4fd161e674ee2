import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asJson } from '../../src/analysis/machine-readable';
import { fitsOnePass } from '../../src/analysis/reuse/one-pass-sweep';
import { runStudy, studyLines } from '../../src/analysis/study';
import { parseCommand } from '../../src/language/parse';
import { runTask } from '../../src/timeline/task';
import { scriptWorkload, traceWorkload } from '../../src/timeline/workload';
import { sourceOf } from '../support/files';
import { after } from '../support/machine';

/** A bare trace may take the one pass; the same trace in a script always runs on machines. */
const bare = (command, setup, trace) => runTask(runStudy(parseCommand(command), traceWorkload(setup, trace, {})));
const inScript = (command, setup, trace) =>
  runTask(
    runStudy(
      parseCommand(command),
      scriptWorkload(setup, sourceOf('trace t'), () => trace),
    ),
  );

const pointsOf = (result) => asJson(result).points;
const lackey = (records) => records.map(([kind, at, size]) => ` ${kind} ${at.toString(16)},${size}\n`).join('');
const record = fc.tuple(
  fc.constantFrom('L', 'S', 'M'),
  fc.tuple(fc.constantFrom(0, 2 ** 40), fc.nat(700)).map(([base, offset]) => base + offset),
  fc.constantFrom(1, 4, 16, 40),
);

test('the one pass counts what a machine for each point counts, at every level', async () => {
  const levels = fc.constantFrom(
    '64 16 2 lru',
    '64 16 1 lru 256 16 4 lru',
    '96 16 3 lru 128 16 2 fifo 256 16 full lru',
    '64 16 4 fifo 256 16 2 lru',
    '64 16 full lru 128 16 2 lru',
  );
  const command = fc.constantFrom('sweep size 16..512', 'sweep size 48..384', 'sweep ways 1..8');
  await fc.assert(
    fc.asyncProperty(
      levels,
      command,
      fc.array(record, { minLength: 3, maxLength: 300, size: 'max' }),
      async (shape, sweep, records) => {
        const [setup, trace] = [[`cache_init ${shape}`], sourceOf(lackey(records))];
        expect(fitsOnePass(after(...setup))).toBe(true);
        expect(pointsOf(await bare(sweep, setup, trace))).toEqual(pointsOf(await inScript(sweep, setup, trace)));
      },
    ),
    { numRuns: 80 },
  );
});

test('it carries on across its chunks', async () => {
  const records = Array.from({ length: 70_000 }, (_, at) => [at % 3 ? 'L' : 'S', (at * at) % 9973, 8]);
  const [setup, trace] = [['cache_init 1K 16 4 lru 4K 16 4 lru'], sourceOf(lackey(records))];
  const command = 'sweep size 256..2K';
  expect(pointsOf(await bare(command, setup, trace))).toEqual(pointsOf(await inScript(command, setup, trace)));
});

test.each([
  ['a record that drops lines', ['cache_init 64 16 2 lru'], '0 0\n0 0\n5 0\n0 0\n'],
  ['a cache that is warm', ['cache_init 64 16 2 lru', 'read 0'], '0 0\n0 40\n0 0\n'],
  ['write-through', ['cache_init 64 16 2 lru write-through no-write-allocate'], '1 0\n0 0\n1 40\n'],
])('%s is left to the machines', async (_, setup, text) => {
  const [command, trace] = ['sweep size 32..128', sourceOf(text)];
  expect(pointsOf(await bare(command, setup, trace))).toEqual(pointsOf(await inScript(command, setup, trace)));
});

test('a sweep of size shows where each working set fits', async () => {
  const loop = (base, bytes) => Array.from({ length: bytes / 64 }, (_, block) => ['L', base + 64 * block, 8]);
  const times = (count, records) => Array.from({ length: count }, () => records).flat();
  const trace = sourceOf(lackey([...times(200, loop(0, 3072)), ...times(20, loop(2 ** 20, 24_576))]));
  const result = await bare('sweep size 1K..128K', ['cache_init 1K 64 4 lru'], trace);
  expect(asJson(result).workingSets).toEqual([4096, 32_768]);
  expect(studyLines(result)).toContain('◆ A working set fits in 4 KiB: misses fall from 100.0% to 44.7%.');
  const stream = await bare('sweep size 1K..128K', ['cache_init 1K 64 4 lru'], sourceOf(lackey(loop(0, 2 ** 18))));
  expect(stream.workingSets).toEqual([]);
});
