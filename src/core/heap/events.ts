import type { Range } from '../numbers';
import type { Block } from './block';
import type { AllocatorName } from './config';
import type { Hole } from './hole-index';
import type { Slab } from './slab';

export type { Block };

export type HeapEvent = { readonly part: 'heap' } & Happening;

type Happening =
  /** Told for the first few holes of a walk; `searched` counts them all. */
  | { readonly type: 'hole-examined'; readonly hole: Hole; readonly fits: boolean }
  | {
      readonly type: 'searched';
      readonly allocator: AllocatorName;
      readonly requested: number;
      /** The request after rounding. */
      readonly size: number;
      readonly examined: number;
      /** Where the walk began and ended; it wrapped round if `last` is below `first`. */
      readonly walk: { readonly first: number; readonly last: number } | null;
      readonly chosen: Hole | null;
      /** The blocks in use that a walk from header to header would meet on the way, where there are few. */
      readonly blocksPassed: number | null;
    }
  /** `slab` has the free slot, or is null when a new one is needed. */
  | { readonly type: 'slot-sought'; readonly requested: number; readonly size: number; readonly slab: Slab | null }
  | { readonly type: 'slab-made'; readonly slab: Slab }
  | { readonly type: 'slab-kept'; readonly slab: Slab; readonly used: number }
  | { readonly type: 'slab-returned'; readonly slab: Slab }
  | { readonly type: 'block-split'; readonly low: Range; readonly high: Hole }
  | { readonly type: 'allocated'; readonly block: Block; readonly from: Hole; readonly rest: Hole | null }
  | {
      readonly type: 'allocation-failed';
      readonly requested: number;
      readonly size: number;
      /** The hole that it takes: as large as the block, or as a new slab. */
      readonly needed: number;
      readonly free: number;
      readonly largestFree: number;
    }
  /** An address was given as an offset from this block. `next` is the block that touches its end. */
  | { readonly type: 'aimed'; readonly block: Block; readonly next: Block | null }
  | { readonly type: 'freed'; readonly block: Block }
  | { readonly type: 'holes-merged'; readonly low: Hole; readonly high: Hole }
  | { readonly type: 'merging-deferred'; readonly hole: Hole; readonly below: Hole | null; readonly above: Hole | null }
  | { readonly type: 'coalesced'; readonly before: number; readonly after: number }
  | { readonly type: 'buddies-merged'; readonly low: Hole; readonly high: Hole }
  | {
      readonly type: 'merging-stopped';
      readonly hole: Hole;
      /** Null when the hole is the whole heap. */
      readonly buddy: Range | null;
      /** The block that fills the buddy, or null when the buddy is split. */
      readonly holder: Block | null;
    }
  | { readonly type: 'resized'; readonly before: Block; readonly block: Block }
  | { readonly type: 'block-moved'; readonly before: Block; readonly block: Block }
  /** `hole` is the largest of those that are left, which walls may keep apart. */
  | {
      readonly type: 'compacted';
      readonly blocks: number;
      readonly bytes: number;
      readonly holes: number;
      readonly hole: Hole | null;
    };
