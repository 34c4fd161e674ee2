import type { PageRef, ResidentPage } from './events';

export interface Reference extends ResidentPage {
  readonly fault: boolean;
  readonly evicted: PageRef | null;
}

const KEPT = 64;
const FIELDS = 6;

/** The last few references, from which the textbook's grid of frames against references is drawn. */
export class RecentReferences {
  private cells = new Float64Array(KEPT * FIELDS);
  private count = 0;

  add(process: number, page: number, frame: number, fault: boolean, evicted: PageRef | null): void {
    const { cells } = this;
    const at = (this.count++ % KEPT) * FIELDS;
    cells[at] = process;
    cells[at + 1] = page;
    cells[at + 2] = frame;
    cells[at + 3] = fault ? 1 : 0;
    cells[at + 4] = evicted ? evicted.process : 0;
    cells[at + 5] = evicted ? evicted.page : 0;
  }

  /** Oldest first. */
  list(): Reference[] {
    const length = Math.min(KEPT, this.count);
    return Array.from({ length }, (_, index) => {
      const at = ((this.count - length + index) % KEPT) * FIELDS;
      const [process, page, frame, fault, oldProcess, oldPage] = this.cells.subarray(at, at + FIELDS);
      const evicted = oldProcess === 0 ? null : { process: oldProcess, page: oldPage };
      return { process, page, frame, fault: fault === 1, evicted };
    });
  }

  clone(): RecentReferences {
    const copy = new RecentReferences();
    copy.cells.set(this.cells);
    copy.count = this.count;
    return copy;
  }
}
