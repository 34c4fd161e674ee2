import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../../src/core/machine';
import { report } from '../../src/core/report';
import { after, obey, refusalOf, reportAfter, stateOf } from '../support/machine';
import { machineCommand, someOf } from '../support/whole-language';

test('a refused command changes nothing', () => {
  let refusals = 0;
  fc.assert(
    fc.property(someOf(machineCommand), (lines) => {
      const machine = new Machine();
      for (const line of lines) {
        const before = stateOf(machine);
        if (refusalOf(machine, line) === null) continue;
        refusals++;
        expect(stateOf(machine)).toEqual(before);
      }
    }),
  );
  expect(refusals).toBeGreaterThan(100);
});

test('a clone goes on as the original does, with or without a listener, and leaves it alone', () => {
  fc.assert(
    fc.property(someOf(machineCommand), someOf(machineCommand), (first, second) => {
      const machine = new Machine();
      for (const line of first) refusalOf(machine, line);
      const before = stateOf(machine);
      const copy = machine.clone();
      copy.events.subscribe((event) => expect(JSON.parse(JSON.stringify(event))).toEqual(event));
      for (const line of second) refusalOf(copy, line);
      expect(stateOf(machine)).toEqual(before);
      for (const line of second) refusalOf(machine, line);
      expect(stateOf(copy)).toEqual(stateOf(machine));
    }),
  );
});

test.each([
  ['reset', { blocks: 0, accesses: 0, faults: 0 }],
  ['init memory 2048', { blocks: 0, accesses: 0, faults: 0 }],
  ['init cache l1 32 16 1', { blocks: 1, accesses: 0, faults: 1 }],
  ['init vm', { blocks: 1, accesses: 0, faults: 0 }],
  ['set cache lru', { blocks: 1, accesses: 1, faults: 1 }],
  ['preset default', { blocks: 0, accesses: 0, faults: undefined }],
])('%s keeps and clears what the manual says', (line, left) => {
  const { heap, caches, vm } = reportAfter('init vm; A = malloc 10; read A', line);
  expect({ blocks: heap.blockCount, accesses: caches[1].accesses, faults: vm?.faults }).toEqual(left);
});

test('free drops the lines of its block unless told not to', () => {
  const work = 'A = malloc 32; read A; free A; read A';
  expect(reportAfter(work).caches[0]).toMatchObject({ hits: 0, compulsory: 2, invalidations: 1 });
  expect(reportAfter('set invalidate-on-free off', work).caches[0].hits).toBe(1);
});

test('touch-on-alloc reads the first byte at malloc and at free', () => {
  expect(reportAfter('preset mixed; malloc 100; free 1').caches[0]).toMatchObject({ reads: 2, hits: 1 });
});

test('buddy gives way to first fit, with a warning, on a size that is no power of two', () => {
  const machine = after('set allocator buddy');
  obey(machine, 'init memory 1000');
  expect(report(machine).heap.allocator).toBe('first_fit');
  expect(machine.events.takeWarnings()).toEqual([expect.stringMatching(/power of two/)]);
});
