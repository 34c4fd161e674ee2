import type { PageRef, ResidentPage } from './events';

/** An enum, since the bundler inlines it. */
export enum Outcome {
  Hit,
  Fault,
  Copy,
  Forbidden,
  /** No reference: a frame was about to lose its first holder, or to gain one. */
  Change,
}

interface Reference extends ResidentPage {
  readonly outcome: Outcome;
  readonly missedTlb: boolean;
  /** The size of the process's working set after it. */
  readonly workingSet: number;
  /** Its place among all references, from 0. */
  readonly index: number;
}

/** A column of the textbook's grid. */
export interface Column extends Reference {
  /** What the frames that were asked about held after it. */
  readonly held: ReadonlyArray<PageRef | null>;
}

const KEPT = 256;
const FIELDS = 6;

/**
 * The last few references and changes to frames, from which the grid of frames against references is worked
 * out backwards. A change names what its frame held before, with a process of 0 for nothing.
 *
 *     │ outcome │ process │ page │ frame │ working set │ missed TLB │ × KEPT, as a ring
 */
export class RecentReferences {
  private cells = new Float64Array(KEPT * FIELDS);
  private next = 0;
  private entries = 0;
  private changes = 0;

  /** References so far. */
  get count(): number {
    return this.entries - this.changes;
  }

  add(outcome: Outcome, process: number, page: number, frame: number, workingSet: number, missedTlb = false): void {
    const { cells } = this;
    const at = this.next * FIELDS;
    this.next = (this.next + 1) & (KEPT - 1);
    this.entries++;
    cells[at] = outcome;
    cells[at + 1] = process;
    cells[at + 2] = page;
    cells[at + 3] = frame;
    cells[at + 4] = workingSet;
    cells[at + 5] = missedTlb ? 1 : 0;
  }

  addChange(frame: number, before: PageRef | undefined): void {
    this.changes++;
    this.add(Outcome.Change, before?.process ?? 0, before?.page ?? 0, frame, 0);
  }

  /** Oldest first, given some frames and what each of them holds now. */
  columns(frames: readonly number[], holderOf: (frame: number) => PageRef | null): Column[] {
    const columns: Column[] = [];
    let held = frames.map(holderOf);
    for (let back = 1; back <= Math.min(KEPT, this.entries); back++) {
      const at = ((this.next - back) & (KEPT - 1)) * FIELDS;
      const [outcome, process, page, frame, workingSet, missed] = this.cells.subarray(at, at + FIELDS);
      if (outcome !== Outcome.Change) {
        columns.push({
          outcome,
          process,
          page,
          frame,
          workingSet,
          missedTlb: missed === 1,
          held,
          index: this.count - 1 - columns.length,
        });
      } else if (frames.includes(frame)) {
        held = held.with(frames.indexOf(frame), process === 0 ? null : { process, page });
      }
    }
    return columns.reverse();
  }

  clone(): RecentReferences {
    return Object.assign(new RecentReferences(), this, { cells: this.cells.slice() });
  }
}
