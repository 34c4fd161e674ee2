import type { Occasion } from '../removals';
import type { Protection } from './protections';
import type { Segment } from './segments-config';

export interface PageRef {
  readonly process: number;
  readonly page: number;
}

export interface ResidentPage extends PageRef {
  readonly frame: number;
}

/** When a page last left memory, and which page took its frame. */
export interface Departure extends Occasion {
  readonly successor: PageRef;
}

interface Victim extends ResidentPage {
  readonly dirty: boolean;
  /** The other pages in the same frame, which leave with it. */
  readonly sharers: readonly PageRef[];
}

export type PagingEvent = { readonly part: 'paging' } & (OfAccess | OfCommand | OfSegments);

type OfAccess =
  | ({
      readonly type: 'address-split';
      readonly address: number;
      readonly offset: number;
      /** True for a page of a reference string, whose address nobody gave. */
      readonly isReference: boolean;
    } & PageRef)
  | ({ readonly type: 'protection-fault'; readonly write: boolean; readonly protection: Protection } & PageRef)
  | ({ readonly type: 'tlb-hit' } & ResidentPage)
  | ({ readonly type: 'tlb-miss' } & PageRef)
  | ({
      readonly type: 'table-walked';
      /** The entry used at each level, top first. */
      readonly indexes: readonly number[];
      readonly tablesMade: number;
      /** Null when the entry is invalid. */
      readonly frame: number | null;
      readonly cycles: number;
    } & PageRef)
  | ({ readonly type: 'page-fault'; readonly removed: Departure | null } & PageRef)
  | ({ readonly type: 'copy-fault'; readonly sharers: readonly PageRef[] } & ResidentPage)
  | ({ readonly type: 'victim-chosen'; readonly reason: string } & Victim)
  | ({ readonly type: 'page-evicted' } & Victim)
  | ({ readonly type: 'page-loaded' } & ResidentPage)
  | ({ readonly type: 'page-copied'; readonly from: number } & ResidentPage)
  /** A write by the last of a fork's sharers, which needs no copy. */
  | ({ readonly type: 'written-in-place' } & ResidentPage)
  | ({ readonly type: 'tlb-filled'; readonly evicted: PageRef | null } & ResidentPage)
  | ({ readonly type: 'translated'; readonly address: number; readonly physical: number } & ResidentPage)
  | { readonly type: 'ticked' };

type OfCommand =
  | { readonly type: 'tlb-flushed'; readonly entries: number }
  | ({ readonly type: 'page-mapped' } & Victim)
  /** A frame of null is an invalid entry. */
  | ({ readonly type: 'tlb-given'; readonly frame: number | null; readonly way: number } & PageRef)
  | { readonly type: 'protected'; readonly first: number; readonly last: number; readonly protection: Protection }
  | { readonly type: 'forked'; readonly parent: number; readonly child: number; readonly shared: number }
  /** It frees frames, or segments. */
  | { readonly type: 'killed'; readonly process: number; readonly freed: number };

interface InSegment {
  readonly address: number;
  readonly number: number;
  readonly offset: number;
}

type OfSegments =
  | { readonly type: 'segment-set'; readonly segment: Segment }
  | ({ readonly type: 'segment-picked' } & InSegment)
  | ({ readonly type: 'limit-checked'; readonly segment: Segment } & InSegment)
  | ({ readonly type: 'relocated'; readonly segment: Segment; readonly physical: number } & InSegment)
  | ({
      readonly type: 'segment-fault';
      readonly segment: Segment | null;
      readonly cause: 'unset' | 'limit' | 'read-only';
    } & InSegment);
