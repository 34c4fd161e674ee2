import { describe, expect, test } from 'vitest';
import { findBlock } from '../../src/core/blocks';
import { report } from '../../src/core/report';
import { narration, result } from '../../src/explain/narration';
import { parseWholeLine } from '../../src/language/dialogue';
import { after, obey, refusalOf, reportAfter, stateOf, storyOf } from '../support/machine';

const CSAPP = 'set header 4; set footer 4; set align 8; set min-hole 16';
const sizes = (parts) => parts.map(({ size }) => size);
const told = (machine, line) =>
  narration(storyOf(machine, line))
    .map(({ text }) => text)
    .join(' ');

describe('given holes', () => {
  // Silberschatz, Galvin and Gagne.
  test.each([
    ['first_fit', [100, 176, 200, 300, 183]],
    ['best_fit', [100, 83, 88, 88, 174]],
    ['worst_fit', [100, 83, 200, 300, 276]],
  ])('%s leaves the holes of the book', (allocator, left) => {
    const requests = [212, 417, 112, 426].map((size) => `malloc ${size}K`);
    const { holes } = reportAfter(`init holes 100K 500K 200K 300K 600K ${allocator}`, ...requests).heap;
    expect(sizes(holes)).toEqual(left.map((size) => size * 1024));
  });

  test.each([
    ['100 KB, 500 KB, and 200 KB', [102_400, 512_000, 204_800]],
    ['100,500,200', [100, 500, 200]],
    ['1,024 2,048', [1024, 2048]],
    ['1,024', [1024]],
  ])('may be typed as %s', (text, expected) => {
    expect(sizes(reportAfter(`init holes ${text}`).heap.holes)).toEqual(expected);
  });

  test('keep their walls through free, compact and reset', () => {
    const machine = after('init holes 20 30; A = malloc 20; B = malloc 10; C = malloc 10; free A; free B');
    expect(told(machine, 'compact')).toContain('No block passes a wall, so 2 holes are left');
    expect(report(machine).heap).toMatchObject({ size: 60, reserved: 10, blocks: [{ address: 30 }] });
    obey(machine, 'reset');
    expect(obey(machine, 'dump')[1]).toBe('[0x0014 - 0x001d] RESERVED (wall, size=10)');
  });
});

test("blocks have the sizes of CS:APP's practice problem 9.6", () => {
  const { blocks } = reportAfter('set header 4; set align 8; malloc 1; malloc 5; malloc 12; malloc 13').heap;
  expect(sizes(blocks)).toEqual([8, 16, 16, 24]);
});

test('an address means the payload', () => {
  const machine = after(CSAPP, 'A = malloc 8');
  expect(refusalOf(machine, 'free 0x4')).toContain("give its payload's start, 0x8");
  expect(storyOf(machine, 'read A').first('access-began').address).toBe(8);
  expect(refusalOf(machine, 'free 0x8')).toBeNull();
});

test.each([
  ['malloc 1', 'set header 4', /header needs an empty heap, and 1 block is live/],
  ['malloc 1', 'set free-list lifo', /free-list needs an empty heap/],
  ['malloc 1', 'set allocator slab', /to or from slab needs an empty heap/],
  ['malloc 1', 'buddy alloc 8', /to or from buddy needs an empty heap/],
  ['reset', 'buddy alloc 0', /at least 1 byte/],
  ['reset', 'set header 1024', /No block would fit/],
  ['reset', 'set align 0', /at least 1/],
  ['reset', 'set slab-size 100', /power of two/],
  ['reset', 'init memory 128 slab', /smaller slab-size/],
  ['reset', 'init holes 10 0', /at least 1 byte/],
  ['reset', 'init holes 200T 200T', /limit of 2\^48/],
  ['init holes 4 8', 'set allocator buddy', /in one piece/],
])('after %s, %s is refused and changes nothing', (before, line, reason) => {
  const machine = after(before);
  const state = stateOf(machine);
  expect(refusalOf(machine, line)).toMatch(reason);
  expect(stateOf(machine)).toEqual(state);
});

test('buddy and slab say that they ignore a layout', () => {
  const machine = after('init buddy 1024');
  expect(told(machine, 'set header 4')).toBe('header is now 4 B, but buddy ignores it');
  expect(told(machine, 'set allocator slab')).toBe('The allocator is now slab, which ignores header');
  expect(told(machine, 'malloc 8')).toContain('address=0x0000 (size=8)');
});

test('a fit hands its holes to segregated in their order, and takes them back', () => {
  const machine = after('set free-list lifo; malloc 20; malloc 1; malloc 100; malloc 1; malloc 30; malloc 1');
  for (const line of ['free 1', 'free 3', 'free 5', 'set allocator segregated']) obey(machine, line);
  expect(report(machine).heap.freeList).toEqual([122, 0, 21, 153]);
  obey(machine, 'set allocator first_fit');
  expect(storyOf(machine, 'malloc 10').first('allocated').block.address).toBe(122);
});

test('buddy alloc and buddy free work as malloc and free do under buddy', () => {
  const { heap } = reportAfter('buddy alloc 100; A = buddy alloc 20; buddy free 1');
  expect(heap).toMatchObject({ allocator: 'buddy', blocks: [{ name: 'A', address: 128, size: 32 }] });
});

test.each([
  ['read A+8', 'past the end of A, in its padding'],
  ['read A+16', 'past the end of A, in its footer'],
  ['read A+20', "past the end of A, in B's header"],
  ['write A+24', "past the end of A, in B's payload"],
  ['read A+4 20', "past the end of A, into B's header"],
  ['read B-1', 'before the start of B, in its header'],
  ['read A+500', 'past the end of A, outside any block'],
])('%s is %s', (line, remark) => {
  const machine = after('set header 4; set footer 4; set align 8; set min-hole 24; A = malloc 8; B = malloc 8');
  expect(result(storyOf(machine, line))).toContain(`(${remark})`);
});

test.each(['compact', 'coalesce'])('a long %s pauses, and ends as the plain one does', (line) => {
  const frees = Array.from({ length: 3000 }, (_, index) => (index % 3 > 0 ? [`free ${index}`] : [])).flat();
  const machine = after('init memory 1M; set coalesce off', ...Array(3000).fill('malloc 8'), ...frees);
  const plain = machine.clone();
  const shares = [...parseWholeLine(line).action.slices(machine, 0)];
  obey(plain, line);
  expect(shares.at(-1)).toBeGreaterThan(0.5);
  expect(shares).toEqual(shares.toSorted((one, other) => one - other));
  expect(stateOf(machine)).toEqual(stateOf(plain));
});

describe('after a fork', () => {
  const forked = (...lines) => after('init vm; A = malloc 16; B = malloc 16; fork', ...lines);

  test('each side moves and renames only its own blocks', () => {
    const machine = forked('process 2; realloc A 100; B = malloc 8; process 1');
    expect(['A', 'B'].map((name) => storyOf(machine, `read ${name}`).first('access-began').address)).toEqual([0, 16]);
    expect(findBlock(machine, 2).name).toBe('B');
    obey(machine, 'process 2');
    expect(['A', 'B'].map((name) => storyOf(machine, `read ${name}`).first('access-began').address)).toEqual([32, 0]);
  });

  test('a second free is a double free, though the child still has the block', () => {
    expect(refusalOf(forked('free A'), 'free A')).toContain('double free');
  });

  test("a killed child takes its own blocks with it, and leaves the parent's", () => {
    const machine = forked('process 2; C = malloc 8; process 1; kill 2');
    expect(refusalOf(machine, 'free C')).toContain('went with its process');
    expect(refusalOf(machine, 'free A')).toBeNull();
  });
});

test('reset counters keeps the blocks, and starts the peaks from them', () => {
  const { heap } = reportAfter('malloc 100; malloc 200; free 2; reset counters');
  expect(heap).toMatchObject({ blockCount: 1, allocations: 0, frees: 0, peakRequested: 100, highestAddress: 100 });
});
