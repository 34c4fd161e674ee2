// Work on all of a heap's holes at once. It pauses often, so that a caller can show progress or give up.

import { endOf } from '../numbers';
import type { Block } from './block';
import type { Heap } from './heap';
import type { Hole } from './hole-index';
import type { ListAllocator } from './list-allocator';

const WORK_PER_SLICE = 1024;

/** Slides the blocks down in order, and reports each move to `onMove`. */
export function* compaction(
  heap: Heap,
  { lists, holes }: ListAllocator,
  onMove: (before: Block, block: Block) => void,
): Generator<void, void> {
  let [blocks, bytes, work] = [0, 0, 0];
  let largest: Hole | null = null;
  for (let gap = holes.firstFitting(1); gap; ) {
    const before = heap.blocks.startingAt(endOf(gap));
    const block: Block | null = before && heap.move(before, gap.address);
    if (block) gap = lists.slide(gap, block.start + block.size);
    const next = holes.startingAt(endOf(gap));
    if (next) gap = lists.merge(gap, next);
    if (before && block) {
      blocks++;
      bytes += block.size;
      if (heap.events.listening) heap.events.emit({ part: 'heap', type: 'block-moved', before, block });
      onMove(before, block);
    } else if (!next) {
      if (gap.size > (largest?.size ?? 0)) largest = gap;
      gap = holes.firstFitting(1, endOf(gap));
    }
    if (++work % WORK_PER_SLICE === 0) yield;
  }
  heap.events.emit({ part: 'heap', type: 'compacted', blocks, bytes, hole: largest });
}
