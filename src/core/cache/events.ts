import type { Range } from '../numbers';
import type { Occasion } from '../removals';
import type { Answer, BusMessage, StateName } from './coherence/protocols';

export const MISS_KINDS = ['compulsory', 'capacity', 'conflict', 'coherence'] as const;

export type MissKind = (typeof MISS_KINDS)[number];

/** Why a cache was asked. */
export type Purpose = 'cpu' | 'fetch' | 'forward' | 'write-back' | 'prefetch';

export const INVALIDATION_REASONS = ['free', 'move', 'page-out', 'page-in', 'trace', 'inclusion'] as const;

export interface InvalidationCause {
  readonly reason: (typeof INVALIDATION_REASONS)[number];
  /** The id of the block, the number of the page or process, or the inclusive level that evicted the block. */
  readonly subject: number;
}

export interface Forgetting extends InvalidationCause {
  /** False if the level had evicted the block already. */
  readonly dropped: boolean;
}

/** One cache among all. */
export interface CacheName {
  /** 0 is L1, and the instruction cache beside it. */
  readonly level: number;
  /** `L1`, `L1i`, `L2` or `L3`. */
  readonly cache: string;
  /** Null for a shared level, and on a machine of one core. */
  readonly core: number | null;
}

/** A line, and the block of memory that it holds. */
export interface LinePlace extends CacheName, Range {
  readonly set: number;
  readonly way: number;
  readonly tag: number;
}

export interface Lookup extends CacheName {
  readonly address: number;
  readonly write: boolean;
  readonly purpose: Purpose;
  /** Whether the CPU waits for it: false for write-backs, forwarded writes, prefetches and all that they cause. */
  readonly onPath: boolean;
  readonly set: number;
  readonly tag: number;
  readonly offset: number;
}

interface Transition extends LinePlace {
  readonly from: StateName;
  readonly to: StateName;
}

type BusEvent =
  | ({ readonly type: 'bus-request'; readonly core: number; readonly message: BusMessage } & Range)
  | ({ readonly type: 'line-snooped'; readonly message: BusMessage; readonly answer: Answer | null } & Transition)
  | ({ readonly type: 'line-used'; readonly write: boolean; readonly message: BusMessage | null } & Transition)
  | ({ readonly type: 'sharing-found'; readonly core: number } & SharingVerdict);

/** Its range is the other core's bytes, and is empty if that core had not used its copy. */
export interface SharingVerdict extends Range {
  readonly isTrue: boolean;
  /** Null if it is not known which of several wrote the bytes. */
  readonly otherCore: number | null;
  /** Whether the other core wrote them after this one lost the block, or used them in a copy that it now loses. */
  readonly otherWrote: boolean;
}

export type CacheEvent = { readonly part: 'cache' } & (
  | ({ readonly type: 'set-picked' } & Lookup)
  | ({
      readonly type: 'cache-hit';
      readonly way: number;
      readonly dirtied: boolean;
      /** The first use of a line that a prefetch brought. */
      readonly wasPrefetched: boolean;
      /** What a read returns, if the line was given bytes. */
      readonly byte: number | null;
    } & Lookup)
  | ({
      readonly type: 'cache-miss';
      /** Null while kinds of miss are not worked out, and for a prefetch. */
      readonly kind: MissKind | null;
      /** Set when the miss counts as compulsory only because the block was invalidated. */
      readonly forgotten: Forgetting | null;
      readonly allocates: boolean;
      /** The step that took the block out of this cache. */
      readonly removed: Occasion | null;
    } & Lookup)
  | ({ readonly type: 'line-evicted'; readonly dirty: boolean; readonly reason: string } & LinePlace)
  | ({ readonly type: 'line-written-back' } & LinePlace)
  | ({
      readonly type: 'line-filled';
      readonly dirty: boolean;
      readonly fetched: boolean;
      readonly prefetched: boolean;
    } & LinePlace)
  | ({ readonly type: 'line-given'; readonly valid: boolean; readonly dirty: boolean } & LinePlace)
  | ({ readonly type: 'line-invalidated'; readonly cause: InvalidationCause } & LinePlace)
  | ({ readonly type: 'write-forwarded' } & CacheName & Range)
  | ({ readonly type: 'memory-accessed'; readonly write: boolean; readonly purpose: Purpose } & Range)
  | { readonly type: 'flushed'; readonly lines: number }
  | { readonly type: 'core-switched'; readonly core: number }
  | BusEvent
);
