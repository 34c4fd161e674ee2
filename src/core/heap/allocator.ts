import type { EventSink } from '../emitter';
import type { Range } from '../numbers';
import type { Block, HeapEvent } from './events';
import type { Hole, HoleIndex } from './hole-index';

/** The part of a heap that an allocator works on. */
export interface Arena {
  readonly size: number;
  readonly holes: HoleIndex;
  readonly events: EventSink<HeapEvent>;
  blockAt(address: number): Block | null;
}

export interface Search {
  readonly chosen: Hole | null;
  /** How many holes the textbook's walk would look at. */
  readonly examined: number;
  /** The rank, in address order, of the first of them; null when no list is walked. */
  readonly firstRank: number | null;
}

export interface Allocator {
  /** Buddy blocks are aligned powers of two, so a heap changes family only while it is empty. */
  readonly family: 'fit' | 'buddy';
  round(requested: number, minBlock: number): number;
  /** `previousEnd` is where the previous allocation ended. */
  search(holes: HoleIndex, size: number, previousEnd: number): Search;
  /** Takes `size` bytes from the low end of the hole. */
  carve(arena: Arena, hole: Hole, size: number): void;
  /** Makes the range free, calls `onFree` while it is a hole of its own, then merges it. */
  release(arena: Arena, range: Range, onFree?: () => void): void;
  /** Changes a block's size where it lies; false if there is no room. */
  resize(arena: Arena, block: Range, size: number): boolean;
}
