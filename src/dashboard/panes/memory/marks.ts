// What the last step did to the heap, read from its events alone.

import type { EventOf, MachineEvent } from '../../../core/events';
import { extentOf } from '../../../core/heap/block';
import { joined, type Range } from '../../../core/numbers';
import { perStory } from '../../../explain/story';
import type { Scene } from '../../state/scene';

export type HoleMark = 'small' | 'fits' | 'chosen' | 'rest' | 'split' | 'freed' | 'merged';

interface HeapMarks {
  /** The bytes that the step was about. */
  range: Range | null;
  /** By the hole's address. */
  readonly holes: Map<number, HoleMark>;
  /** The address of the hole to scroll to. */
  hole: number | null;
  /** By size, what happened at that order of the buddy lists. */
  readonly orders: Map<number, 'split' | 'merged' | 'taken'>;
  search: EventOf<'searched'> | null;
  allocated: EventOf<'allocated'> | null;
}

function markHole(marks: HeapMarks, hole: Range, mark: HoleMark): void {
  marks.holes.set(hole.address, mark);
  marks.hole = hole.address;
  marks.range = hole;
}

function note(marks: HeapMarks, event: Extract<MachineEvent, { part: 'heap' }>): void {
  switch (event.type) {
    case 'hole-examined':
      markHole(marks, event.hole, event.fits ? 'fits' : 'small');
      break;
    case 'searched':
      marks.search = event;
      if (event.chosen) markHole(marks, event.chosen, 'chosen');
      if (event.chosen) marks.orders.set(event.chosen.size, 'taken');
      break;
    case 'block-split':
      markHole(marks, event.high, 'split');
      marks.orders.set(2 * event.low.size, 'split');
      marks.range = event.low;
      break;
    case 'slot-sought':
    case 'slab-made':
      marks.range = event.slab;
      break;
    case 'allocated':
      if (event.rest) markHole(marks, event.rest, 'rest');
      marks.allocated = event;
      marks.range = extentOf(event.block);
      break;
    case 'resized':
    case 'block-moved':
      marks.range = extentOf(event.block);
      break;
    case 'allocation-failed':
      marks.range = null;
      marks.hole = null;
      break;
    case 'freed':
      markHole(marks, extentOf(event.block), 'freed');
      break;
    case 'slab-returned':
      markHole(marks, event.slab, 'freed');
      break;
    case 'holes-merged':
    case 'buddies-merged':
      markHole(marks, joined(event), 'merged');
      marks.orders.set(event.low.size, 'merged');
      break;
    case 'compacted':
      if (event.hole) markHole(marks, event.hole, 'merged');
      break;
    case 'aimed':
    case 'slab-kept':
    case 'merging-deferred':
    case 'merging-stopped':
    case 'coalesced':
      break;
    default:
      event satisfies never;
  }
}

const marksOfStory = perStory((story) => {
  const marks: HeapMarks = {
    range: null,
    holes: new Map(),
    hole: null,
    orders: new Map(),
    search: null,
    allocated: null,
  };
  for (const event of story.events) {
    if (event.part === 'heap') note(marks, event);
    // A cache access's address is physical, which the heap's is only while paging is off.
    if (event.type === 'access-began' && (event.inHeap || !story.config.paging)) marks.range ??= event;
    if (event.type === 'address-split') marks.range ??= { address: event.address, size: 1 };
  }
  // A long compaction ends far past the events that a story keeps.
  const compacted = story.whole ? undefined : story.first('compacted');
  if (compacted) note(marks, compacted);
  return marks;
});

export const marksOf = ({ moment }: Pick<Scene, 'moment'>) => marksOfStory(moment.story);

/** The bytes to keep in view: the selected ones, or else the step's. */
export const rangeInView = (scene: Scene) => (scene.selection ? scene.selection.virtual : marksOf(scene).range);
