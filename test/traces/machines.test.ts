import fc from 'fast-check';
import { expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { openText } from '../../src/input/text';
import { runTrace, runTraceOnAll } from '../../src/traces/run';
import { steppedTrace } from '../../src/traces/stepped';
import { sourceOf } from '../support/files';
import { after, obey } from '../support/machine';
import { traced } from '../support/traces';

const L1 = 'init cache l1 64 16 2 lru';
const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';

const accesses = (cores) =>
  fc.array(fc.tuple(fc.nat(cores - 1), fc.constantFrom('r', 'w', 'i'), fc.nat(160)), {
    minLength: 3,
    maxLength: 80,
    size: 'max',
  });
const withCores = (list) => list.map(([core, kind, address]) => `${core} ${kind} 0x${address.toString(16)}\n`).join('');
const withThreads = (list) =>
  list.map(([thread, kind, address]) => `0x4011: ${kind} 0x${address.toString(16)}; TID: ${900 - thread}\n`).join('');
const counts = ({ caches, cores, instructionCache, vm, heap, time }) => ({
  caches,
  cores,
  instructionCache,
  vm,
  heap,
  time,
});

test('a trace that names cores counts as if they had been there from the start', async () => {
  await fc.assert(
    fc.asyncProperty(accesses(1), accesses(4), async (alone, shared) => {
      const text = withCores([...alone, ...shared, [3, 'r', 0]]);
      const [grown, given] = await Promise.all(
        [[L1], [L1, 'init cores 4']].map((setup) => traced(text, { classify: true }, { setup })),
      );
      expect(grown.cores).toHaveLength(4);
      expect(counts(grown)).toEqual(counts(given));
      expect(grown.machine.caches.core).toBe(0);
    }),
  );
});

test('cores may be named by a letter, or in a column of a table', async () => {
  for (const text of ['P0 R 12611\nP2 W 12611\n', 'cpu\top\taddress\n0\tR\t12611\n2\tW\t12611\n']) {
    expect((await traced(text)).cores).toMatchObject([{ reads: 1, invalidations: 1 }, { reads: 0 }, { writes: 1 }]);
  }
});

test.each([
  ['0 r 1a0\n2 r 1a0\n', ['init cores 2'], /file:2: There is no core 2/],
  ['0 r 1a0\n16 r 1a0\n', [], /file:2: .*limit of 16 cores/],
  ['0 r 1a0\n1 r 1a0\n', [`${L1} write-through`], /file:2: .*write-back/],
])('a core that cannot be there is refused (%#)', async (text, setup, message) => {
  await expect(traced(text, {}, { setup })).rejects.toThrow(message);
});

test('threads go to the cores in turn, only where there are cores', async () => {
  const text = withThreads([0, 1, 2, 0, 2].map((thread) => [thread, 'R', 0]));
  expect((await traced(text, {}, { setup: ['init cores 2'] })).cores).toMatchObject([{ reads: 4 }, { reads: 1 }]);
  expect((await traced(text)).cores).toBeNull();
});

test('a trace with no cores runs on the present one', async () => {
  expect((await traced('0 40\n', {}, { setup: ['init cores 2', 'core 1'] })).cores).toMatchObject([
    { reads: 0 },
    { reads: 1 },
  ]);
});

test.each([[[]], [['init vm']]])('instruction records go to the instruction cache (%j)', async (more) => {
  const setup = ['init cache l1i 64 16 1', ...more];
  expect(await traced('I  40,3\n L 40,4\nI  43,2\n', {}, { setup })).toMatchObject({
    instructionCache: { accesses: 2, misses: 1 },
    caches: [{ accesses: 1 }, { accesses: 2 }],
    summary: { records: 3, skippedInstructions: 0 },
  });
});

/** Belady's rule, as plainly as can be. */
function optimalMisses(keys, room) {
  const held = new Set();
  return keys.filter((key, now) => {
    if (held.has(key)) return false;
    const nextUse = (other) => (keys.includes(other, now) ? keys.indexOf(other, now) : keys.length);
    if (held.size === room) held.delete([...held].sort((one, other) => nextUse(other) - nextUse(one))[0]);
    return held.add(key);
  }).length;
}

test('OPT sees a whole file or pipe ahead, in L1 and for a reference string', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(7), { minLength: 1, size: 'medium' }), fc.boolean(), async (keys, isPipe) => {
      async function run(text, format, ...setup) {
        const machine = after(...setup);
        const source = sourceOf(text);
        const once = source.chunks();
        await runTrace(machine, await openText(isPipe ? { ...source, size: null, chunks: () => once } : source), {
          format,
        });
        expect(machine.wholeRun).toBeNull();
        return report(machine);
      }
      const [l1, vm] = ['init cache l1 32 16 2 opt', 'init vm pages=8 frames=3 page=16 opt'];
      const blocks = await run(keys.map((key) => `0 ${key}0\n`).join(''), 'din', l1);
      expect(blocks.caches[0].misses).toBe(optimalMisses(keys, 2));
      for (const setup of [[vm], [l1, vm]]) {
        expect((await run(keys.join(' '), 'pages', ...setup)).vm.faults).toBe(optimalMisses(keys, 3));
      }
    }),
  );
});

test('a reference string turns paging on if need be, and says so', async () => {
  expect(await traced(BELADY)).toMatchObject({
    vm: { faults: 9 },
    summary: { note: expect.stringMatching(/3 frames/) },
  });
  const setup = ['init vm pages=8 frames=4'];
  expect(await traced(BELADY, {}, { setup })).toMatchObject({ vm: { faults: 10 }, summary: { note: undefined } });
  await expect(traced('1 2 3 4 5\n8', {}, { setup })).rejects.toThrow(/file:2: There is no page 8/);
});

test('one reading gives each machine what a reading of its own would', async () => {
  const setups = [
    [L1],
    [L1, 'init cores 2'],
    [L1, 'init cores 3 dragon'],
    ['init cache l1i 32 16 1'],
    ['set cache l1 opt'],
  ];
  await fc.assert(
    fc.asyncProperty(accesses(4).map(withThreads), async (text) => {
      const machines = setups.map((setup) => after(...setup));
      await runTraceOnAll(machines, await openText(sourceOf(text)), {});
      const alone = await Promise.all(setups.map((setup) => traced(text, {}, { setup })));
      expect(machines.map((machine) => counts(report(machine)))).toEqual(alone.map(counts));
    }),
  );
});

test('stepping through a trace ends where streaming it does', async () => {
  const calls = fc.constant('= Start\n+ 0x10 0x20\n+ 0x40 0\n< 0x10\n> 0x80 0x30\n- 0x40\n');
  const trace = fc.oneof(accesses(4).map(withCores), accesses(4).map(withThreads), calls, fc.constant(BELADY));
  const more = fc.subarray(['init cores 4 moesi', 'init cache l1i 32 16 1', 'init vm pages=16 frames=3 opt']);
  await fc.assert(
    fc.asyncProperty(trace, more, async (text, lines) => {
      const setup = [L1, ...lines];
      const machine = after(...setup);
      for (const line of (await steppedTrace(await openText(sourceOf(text)), machine.config)).lines)
        obey(machine, line.text);
      const streamed = await traced(text, { classify: true }, { setup });
      const { caches, cores, instructionCache, heap, vm } = report(machine);
      expect({ caches, cores, instructionCache, heap, faults: vm?.faults }).toEqual({
        ...counts(streamed),
        faults: streamed.vm?.faults,
        vm: undefined,
        time: undefined,
      });
    }),
  );
});
