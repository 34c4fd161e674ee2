// Work on all of a heap's holes at once. It pauses often, with the share done, so that a caller can give up.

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
): Generator<number, void> {
  let [blocks, bytes, work] = [0, 0, 0];
  const top = heap.blocks.atOrBefore(heap.size)?.start || heap.size;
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
    if (++work % WORK_PER_SLICE === 0) yield Math.min(1, (gap ? endOf(gap) : top) / top);
  }
  heap.events.emit({ part: 'heap', type: 'compacted', blocks, bytes, holes: holes.count, hole: largest });
}

/** Merges the holes that touch, from the bottom up. Buddies never wait for it. */
export function* coalescing({ allocator, holes, events }: Heap): Generator<number, void> {
  const before = holes.count;
  let work = 0;
  for (let hole = holes.firstFitting(1); hole && allocator.family === 'lists'; ) {
    const next = holes.startingAt(endOf(hole));
    hole = next ? allocator.merge(hole, next) : holes.firstFitting(1, endOf(hole));
    if (++work % WORK_PER_SLICE === 0) yield work / before;
  }
  events.emit({ part: 'heap', type: 'coalesced', before, after: holes.count });
}

export const isLongToTidy = ({ blockCount, holes }: Heap) => blockCount + holes.count > WORK_PER_SLICE;
