export const PROTECTIONS = ['none', 'r', 'rw'] as const;

export type Protection = (typeof PROTECTIONS)[number];

export const allows = (protection: Protection, write: boolean) => protection === 'rw' || (protection === 'r' && !write);

interface Run {
  readonly first: number;
  readonly last: number;
  readonly protection: Protection;
}

/** What a process may do to its pages, as runs, since one `protect` may cover 2^48 of them. Never changed in place. */
export class Protections {
  /** The runs are in order and apart. A page in none of them is `rw`. */
  constructor(readonly runs: readonly Run[] = []) {}

  of(page: number): Protection {
    const run = this.runs[this.firstReaching(page)];
    return run && run.first <= page ? run.protection : 'rw';
  }

  /** The lowest page from `first` to `last` that forbids the access, or -1. */
  firstForbidden(first: number, last: number, write: boolean): number {
    const { runs } = this;
    for (let index = this.firstReaching(first); index < runs.length && runs[index].first <= last; index++) {
      if (!allows(runs[index].protection, write)) return Math.max(first, runs[index].first);
    }
    return -1;
  }

  with(first: number, last: number, protection: Protection): Protections {
    const before = this.runs.filter((run) => run.first < first);
    const after = this.runs.filter((run) => run.last > last);
    return new Protections([
      ...before.map((run) => ({ ...run, last: Math.min(run.last, first - 1) })),
      ...(protection === 'rw' ? [] : [{ first, last, protection }]),
      ...after.map((run) => ({ ...run, first: Math.max(run.first, last + 1) })),
    ]);
  }

  /** The index of the first run that ends at or after the page. */
  private firstReaching(page: number): number {
    let [low, high] = [0, this.runs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.runs[middle].last < page) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
