import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { after, obey, refusalOf, reportAfter, storyOf } from '../support/machine';
import { NaivePager } from './naive-pager';

const faults = (policy, frames, pages) => reportAfter(`init vm frames=${frames} ${policy}`, `pages ${pages}`).vm.faults;

describe('textbook answers', () => {
  test.each([
    ['fifo', 15],
    ['lru', 12],
    ['opt', 9],
  ])("Silberschatz's string faults under %s %i times", (policy, count) => {
    expect(faults(policy, 3, '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1')).toBe(count);
  });

  test.each([
    ['opt', 6],
    ['lru', 7],
    ['clock', 8],
    ['fifo', 9],
  ])("Stallings's string faults under %s %i times", (policy, count) => {
    expect(faults(policy, 3, '2,3,2,1,5,2,4,5,3,2,5,2')).toBe(count);
  });

  test("Belady's string faults more with four frames than with three", () => {
    expect([3, 4].map((frames) => faults('fifo', frames, '1 2 3 4 1 2 5 1 2 3 4 5'))).toEqual([9, 10]);
  });

  test('one page of a 48-bit space costs four tables of 4 KiB', () => {
    const { vm } = reportAfter('init vm 256T 4K 64K levels=4; read 0x7fffffffe123');
    expect(vm).toMatchObject({
      tables: 4,
      tableBytes: 16_384,
      flatTableBytes: 2 ** 39,
      pages: [{ page: 0x7fffffffe, frame: 0 }],
    });
  });
});

test('the caches see physical addresses', () => {
  expect(storyOf(after('init vm; read 900'), 'read 70').first('set-picked').address).toBe(64 + 6);
});

test('an access that straddles pages is one per page', () => {
  expect(reportAfter('init vm; read 60 8').vm).toMatchObject({ accesses: 2, faults: 2 });
});

test("evicting a page drops its frame's lines", () => {
  expect(reportAfter('init vm frames=1; write 0; read 64').caches[0]).toMatchObject({
    hits: 0,
    invalidations: 1,
    writebacks: 1,
  });
});

test('processes have their own heaps, and share block ids', () => {
  const machine = after('init vm; malloc 100; process 2; malloc 30');
  expect(report(machine).heap.blocks).toMatchObject([{ id: 2, address: 0 }]);
  expect(refusalOf(machine, 'free 1')).toMatch(/belongs to process 1/);
});

test('OPT warns when it must evict outside a reference string', () => {
  expect(after('init vm frames=1 opt; read 0; read 64').events.takeWarnings()).toEqual([
    expect.stringMatching(/no future/),
  ]);
});

test('every deterministic policy agrees with a naive model over random set-ups', () => {
  const config = fc.record({
    policy: fc.constantFrom('fifo', 'lru', 'lfu', 'clock', 'opt'),
    frames: fc.integer({ min: 1, max: 6 }),
    tlbEntries: fc.nat(4),
    levels: fc.integer({ min: 1, max: 4 }),
    flushes: fc.boolean(),
  });
  const string = fc.array(fc.tuple(fc.nat(7), fc.boolean()), { minLength: 1, maxLength: 25, size: 'max' });
  fc.assert(
    fc.property(config, fc.array(fc.tuple(fc.constantFrom(1, 1, 2), string), { minLength: 1 }), (setUp, turns) => {
      const { policy, frames, tlbEntries, levels, flushes } = setUp;
      let machine = after(
        `init cache l1 off; set tlb-flush ${flushes ? 'on' : 'off'}; init vm frames=${frames} tlb=${tlbEntries} levels=${levels} ${policy}`,
      );
      const model = new NaivePager(setUp);
      for (const [process, references] of turns) {
        if (flushes && process !== machine.process) model.tlb = [];
        machine = machine.clone();
        obey(machine, `process ${process}`);
        obey(machine, `pages ${references.map(([page, write]) => `${page}${write ? 'w' : ''}`).join(' ')}`);
        const names = references.map(([page]) => `${process}:${page}`);
        for (const [index, name] of names.entries()) model.touch(name, references[index][1], names.slice(index + 1));
      }
      const { vm, cycles } = report(machine);
      expect({ ...vm, cycles }).toMatchObject({ ...model.counts, cycles: model.cycles });
      expect(vm.pages.map(({ process, page }) => `${process}:${page}`)).toEqual(model.held.map(({ name }) => name));
    }),
  );
});
