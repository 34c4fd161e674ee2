import type { EventSink } from '../emitter';
import type { Range } from '../numbers';
import type { Part, ReservedPart } from './block';
import type { HeapConfig } from './config';
import type { HeapEvent } from './events';
import type { Hole, HoleIndex } from './hole-index';

/** What an allocator may know of the heap that it serves. */
export interface Arena {
  readonly config: HeapConfig;
  readonly events: EventSink<HeapEvent>;
  readonly counts: { holesExamined: number };
  partAt(address: number): Part | null;
  /** How many blocks start below this address, or null in a heap with too many to count at each step. */
  blocksBelow(address: number): number | null;
}

/** A new block's extent, the free range that it was cut from, and what is left of that. */
export interface Placement extends Range {
  readonly from: Hole;
  readonly rest: Hole | null;
}

/** Owns the free bytes of one heap. It knows blocks only as ranges. */
export interface Allocator {
  readonly holes: HoleIndex;
  /** The bytes that are in neither a block nor a hole. */
  readonly reserved: number;
  /** The address must be in neither a block nor a hole. */
  reservedAt(address: number): ReservedPart | null;
  /** The size of the block that a request needs. */
  sizeFor(requested: number): number;
  /** Null when there is no room. */
  take(requested: number, size: number): Placement | null;
  /** Makes the range free, calls `onFree` while it is still apart from its neighbours, then merges it. */
  release(range: Range, onFree?: () => void): void;
  /** The size that a block would have where it lies if it needed `size`, or null if it would have to move. */
  sizeInPlace(block: Range, size: number): number | null;
  /** Changes a block to a size that `sizeInPlace` gave. */
  resize(block: Range, size: number): void;
  /** The holes in the order of the free lists. */
  listed(): Iterable<Hole>;
}
