/** The ids that some steps gave out: from `first` up to, but not including, `next`. */
export interface IdsGiven {
  readonly first: number;
  readonly next: number;
}

/**
 * A script's ids hold only under its own allocator, since a failed request takes none. This finds the block that a
 * variant made for the same request. Only the ids at which the two runs drift apart are kept.
 */
export class BlockIds {
  private starts: number[] = [];
  /** What to add to the script's ids from each start on, or null where the variant's request failed. */
  private shifts: Array<number | null> = [];

  note(asWritten: IdsGiven, varied: IdsGiven): void {
    if (asWritten.next === asWritten.first) return;
    const shift = varied.next === varied.first ? null : varied.first - asWritten.first;
    if (shift === (this.shifts.length > 0 ? this.shifts.at(-1) : 0)) return;
    this.starts.push(asWritten.first);
    this.shifts.push(shift);
  }

  /** Null if the variant's request failed. */
  variedId(id: number): number | null {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= id) low = middle + 1;
      else high = middle;
    }
    const shift = low === 0 ? 0 : this.shifts[low - 1];
    return shift === null ? null : id + shift;
  }

  clone(): BlockIds {
    const copy = new BlockIds();
    copy.starts = this.starts.slice();
    copy.shifts = this.shifts.slice();
    return copy;
  }
}
