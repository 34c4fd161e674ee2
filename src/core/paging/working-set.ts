import { grown } from '../store/grown';
import { NumberMap } from '../store/number-map';

/** The pages among one process's last `window` references. */
export class WorkingSet {
  private references = 0;
  private ring = new Float64Array(0);
  /** How often each page stands in the ring. */
  private counts = new NumberMap();

  constructor(private readonly window: number) {}

  get size(): number {
    return this.counts.size;
  }

  has(page: number): boolean {
    return this.counts.get(page) > 0;
  }

  /** Ascending. */
  pages(): number[] {
    return this.counts.keysBetween(0, Number.MAX_SAFE_INTEGER);
  }

  add(page: number): void {
    const { counts } = this;
    const place = this.references % this.window;
    if (this.references++ < this.window) {
      this.ring = grown(this.ring, place + 1);
    } else {
      const oldest = this.ring[place];
      if (counts.get(oldest) === 1) counts.delete(oldest);
      else counts.set(oldest, counts.get(oldest) - 1);
    }
    this.ring[place] = page;
    counts.set(page, Math.max(0, counts.get(page)) + 1);
  }

  clone(): WorkingSet {
    const copy = new WorkingSet(this.window);
    copy.references = this.references;
    copy.ring = this.ring.slice();
    copy.counts = this.counts.clone();
    return copy;
  }
}
