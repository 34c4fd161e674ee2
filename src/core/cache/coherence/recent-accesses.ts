import type { Occasion } from '../../removals';
import type { Answer, BusMessage, StateName } from './protocols';

/** One core's access to one block, and what came of it: a row of the textbook's table. */
export interface BusRecord {
  readonly occasion: Occasion;
  readonly core: number;
  readonly write: boolean;
  /** Physical. */
  readonly address: number;
  /** False for the later blocks of an access that spans several. */
  readonly isFirstBlock: boolean;
  readonly hit: boolean;
  /** A write that replaces a whole block needs no data. */
  readonly coversBlock: boolean;
  readonly messages: readonly BusMessage[];
  /** The core that put the block on the bus. */
  readonly supplier: { readonly core: number; readonly answer: Answer } | null;
  readonly sharing: 'true' | 'false' | null;
  /** The block's state in each core, before and after. */
  readonly before: readonly StateName[];
  readonly states: readonly StateName[];
}

/** More than the tallest pane has rows. */
const KEPT = 128;

/** The latest accesses, oldest first. They are kept only while steps are numbered. */
export class RecentAccesses {
  constructor(public records: BusRecord[] = []) {}

  add(record: BusRecord): void {
    if (this.records.length === 2 * KEPT) this.records = this.records.slice(KEPT);
    this.records.push(record);
  }

  clone(): RecentAccesses {
    return new RecentAccesses(this.records.slice());
  }
}
