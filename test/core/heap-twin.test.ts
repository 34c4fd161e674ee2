import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALLOCATOR_NAMES, kindOf } from '../../src/core/heap/allocators';
import { report } from '../../src/core/report';
import { narration } from '../../src/explain/narration';
import { phases } from '../../src/explain/phases';
import { after, obey, storyOf } from '../support/machine';
import { naiveHeap } from './naive-heap';

const oneOf = fc.constantFrom;

const steps = fc.array(
  fc.tuple(
    oneOf('malloc', 'malloc', 'malloc', 'malloc', 'free', 'free', 'free', 'realloc', 'realloc', 'coalesce'),
    fc.nat(50),
    fc.oneof(fc.integer({ min: 1, max: 200 }), oneOf(8, 20, 24)),
  ),
  { maxLength: 90, size: 'max' },
);

const settingsFor = (allocator) =>
  fc.record({
    allocator: fc.constant(allocator),
    sizes: oneOf([2048], [2 ** 48], ...(kindOf({ allocator }).halves ? [] : [[1001], [300, 90, 600, 90, 3]])),
    minBlock: oneOf(1, 8),
    header: oneOf(0, 4, 5),
    footer: oneOf(0, 4),
    align: oneOf(1, 8, 16),
    minHole: oneOf(1, 16, 40),
    order: oneOf('address', 'lifo', 'fifo'),
    coalesce: fc.boolean(),
    slabSize: oneOf(64, 256),
  });

const machineFor = ({ sizes, allocator, minBlock, header, footer, align, minHole, order, coalesce, slabSize }) =>
  after(
    `init holes ${sizes.join(' ')} ${allocator}; set min-block ${minBlock}; set header ${header}; set footer ${footer}`,
    `set align ${align}; set min-hole ${minHole}; set free-list ${order}; set coalesce ${coalesce}`,
    `set slab-size ${slabSize}`,
  );

/** The parts tile the heap, and each kind sums to its figure. */
function expectWhole(heap) {
  const sums = { block: 0, hole: 0, reserved: 0 };
  let at = 0;
  for (const { kind, address, size } of heap.parts()) {
    if (address !== at || size < 1) break;
    sums[kind] += size;
    at += size;
  }
  expect({ at, ...sums }).toEqual({ at: heap.size, block: heap.used, hole: heap.free, reserved: heap.reserved });
}

/** Runs the step on the model, and returns its command, or null if there is no block for it. */
function follow(model, machine, [verb, pick, size], scale) {
  const id = verb === 'malloc' ? machine.directory.nextId : [...model.blocks.keys()][pick % model.blocks.size];
  if (id === undefined) return null;
  const bytes = size * (pick % 3 === 0 ? scale : 1);
  model[verb](id, bytes);
  return { malloc: `malloc ${bytes}`, free: `free ${id}`, realloc: `realloc ${id} ${bytes}`, coalesce: verb }[verb];
}

test.each(ALLOCATOR_NAMES)('%s agrees with a naive model, and used + free + reserved = size', (allocator) => {
  fc.assert(
    fc.property(settingsFor(allocator), steps, (settings, all) => {
      let machine = machineFor(settings);
      const model = naiveHeap(settings);
      for (const [index, step] of all.entries()) {
        const line = follow(model, machine, step, settings.sizes[0] > 2048 ? 2 ** 38 : 1);
        if (line === null) continue;
        // A copy goes on, and what happens to its original must not reach it.
        const original = index % 16 === 0 ? machine : null;
        if (original) machine = original.clone();
        if (original) obey(original, 'malloc 24');
        obey(machine, line);
      }
      const { blocks, holes, freeList, holesExamined } = report(machine).heap;
      expect({ blocks, holes, freeList, holesExamined }).toEqual(model.report());
      expectWhole(machine.heap);
      expect(blocks.filter(({ address }) => address % machine.heap.layout.align !== 0)).toEqual([]);
    }),
  );
});

test('every step has its words, and every phase a whole heap, through compaction too', () => {
  const anySettings = fc.oneof(...ALLOCATOR_NAMES.map(settingsFor));
  fc.assert(
    fc.property(anySettings, steps, (settings, all) => {
      const machine = machineFor(settings);
      const model = naiveHeap(settings);
      const tell = (line) => {
        const story = storyOf(machine, line);
        const words = [...narration(story), ...phases(story)].map(({ text }) => text);
        expect(words.join(' ')).not.toMatch(/undefined|NaN|null|Nothing changed/);
      };
      machine.events.subscribe(({ type }) => type === 'hole-examined' || expectWhole(machine.heap));
      for (const step of all.slice(0, 25)) {
        const line = follow(model, machine, step, 1);
        if (line !== null) tell(line);
      }
      if (kindOf(settings).halves) return;
      const order = () => report(machine).heap.blocks.map(({ id }) => id);
      const before = order();
      tell('compact');
      const { holes, freeList } = report(machine).heap;
      expect(order()).toEqual(before);
      expect(holes.length).toBeLessThanOrEqual(settings.sizes.length);
      expect(freeList.toSorted((one, other) => one - other)).toEqual(holes.map(({ address }) => address));
    }),
  );
});
