export interface PageRef {
  readonly process: number;
  readonly page: number;
}

export interface ResidentPage extends PageRef {
  readonly frame: number;
}

export type PagingEvent = { readonly part: 'paging' } & Happening;

type Happening =
  | ({ readonly type: 'address-split'; readonly address: number; readonly offset: number } & PageRef)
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
  | ({ readonly type: 'page-fault' } & PageRef)
  | ({ readonly type: 'victim-chosen'; readonly dirty: boolean; readonly reason: string } & ResidentPage)
  | ({ readonly type: 'page-evicted'; readonly dirty: boolean } & ResidentPage)
  | ({ readonly type: 'page-loaded' } & ResidentPage)
  | ({ readonly type: 'tlb-filled'; readonly evicted: PageRef | null } & ResidentPage)
  | ({ readonly type: 'translated'; readonly address: number; readonly physical: number } & ResidentPage)
  | { readonly type: 'tlb-flushed'; readonly entries: number };
