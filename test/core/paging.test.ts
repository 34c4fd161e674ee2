import { describe, expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { after, refusalOf, reportAfter, storyOf } from '../support/machine';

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

test('a page smaller than a cache block cannot fault and then hit', () => {
  const { vm, caches } = reportAfter('init vm pages=128 frames=3; pages 0 1');
  expect([vm.faults, caches[0].hits, caches[1].hits]).toEqual([2, 0, 0]);
});

test.each([
  '[1, 2, 3, 4, 1, 2w]',
  '{1,2,3,4,1,2w}',
  '(1; 2; 3; 4; 1; 2W)',
  'B C D E B Cw',
  "['b', 'c', 'd', 'e', 'b', 'cw']",
])('pages %s is the same string', (string) => {
  const machine = after('init vm frames=3');
  expect(refusalOf(machine, `pages ${string}`)).toBeNull();
  expect(report(machine)).toEqual(reportAfter('init vm frames=3', 'pages 1 2 3 4 1 2w'));
});

test('translate is a read that needs translation', () => {
  expect(reportAfter('init vm; translate 70')).toEqual(reportAfter('init vm; read 70'));
  expect(refusalOf(after(), 'translate 70')).toMatch(/translate needs paging/);
});
