import type { Range } from '../numbers';

export type MissKind = 'compulsory' | 'capacity' | 'conflict';

/** Why a level was asked. Only `cpu` and the `fetch`es below it are on the access's own path. */
export type Purpose = 'cpu' | 'fetch' | 'forward' | 'write-back';

export const INVALIDATION_REASONS = ['free', 'move', 'page-out', 'trace'] as const;

export interface InvalidationCause {
  readonly reason: (typeof INVALIDATION_REASONS)[number];
  /** The id of the block that was freed or moved, or the number of the page that was evicted. */
  readonly subject: number;
}

export interface Forgetting extends InvalidationCause {
  /** False if the level had evicted the block already. */
  readonly dropped: boolean;
}

/** A line, and the block of memory that it holds. */
export interface LinePlace extends Range {
  /** 0 is L1. */
  readonly level: number;
  readonly set: number;
  readonly way: number;
  readonly tag: number;
}

export interface Lookup {
  readonly level: number;
  readonly address: number;
  readonly write: boolean;
  readonly purpose: Purpose;
  readonly set: number;
  readonly tag: number;
  readonly offset: number;
}

export type CacheEvent = { readonly part: 'cache' } & (
  | ({ readonly type: 'set-picked' } & Lookup)
  | ({ readonly type: 'cache-hit'; readonly way: number; readonly dirtied: boolean } & Lookup)
  | ({
      readonly type: 'cache-miss';
      /** Null while kinds of miss are not worked out. */
      readonly kind: MissKind | null;
      /** Set when the miss counts as compulsory only because the block was invalidated. */
      readonly forgotten: Forgetting | null;
      readonly allocates: boolean;
    } & Lookup)
  | ({ readonly type: 'line-evicted'; readonly dirty: boolean; readonly reason: string } & LinePlace)
  | ({ readonly type: 'line-written-back' } & LinePlace)
  | ({ readonly type: 'line-filled'; readonly dirty: boolean; readonly fetched: boolean } & LinePlace)
  | ({ readonly type: 'line-invalidated'; readonly cause: InvalidationCause } & LinePlace)
  | ({ readonly type: 'write-forwarded'; readonly level: number } & Range)
  | ({ readonly type: 'memory-accessed'; readonly write: boolean; readonly purpose: Purpose } & Range)
  | { readonly type: 'flushed'; readonly lines: number }
);
