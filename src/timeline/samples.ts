import type { Machine } from '../core/machine';
import { share } from '../core/numbers';
import { grown } from '../core/store/grown';

const hitRatio = (level: number) => (machine: Machine) => {
  const cache = machine.caches.levels[level];
  return cache ? share(cache.accesses - cache.misses, cache.accesses) : 0;
};

const MEASURES = {
  utilization: ({ heap }: Machine) => heap.used / heap.size,
  external: ({ heap }: Machine) => heap.externalFragmentation,
  internal: ({ heap }: Machine) => share(heap.used - heap.requested, heap.used),
  L1: hitRatio(0),
  L2: hitRatio(1),
  L3: hitRatio(2),
  faults: ({ pager }: Machine) => (pager ? share(pager.counts.faults, pager.accesses) : 0),
};

export type Measure = keyof typeof MEASURES;

const NAMES = Object.keys(MEASURES) as Measure[];
const READERS = Object.values(MEASURES);

/** A few shares after each step, for the plots over time. */
export class Samples {
  private values = new Float32Array(0);
  private count = 0;

  /** Steps arrive in order the first time; a replay adds nothing. */
  take(step: number, machine: Machine): void {
    if (step !== this.count) return;
    this.values = grown(this.values, ++this.count * NAMES.length);
    for (let index = 0; index < READERS.length; index++) {
      this.values[step * NAMES.length + index] = READERS[index](machine);
    }
  }

  /** At most `points` values, spread evenly from step 0 to this step. */
  series(measure: Measure, lastStep: number, points: number): number[] {
    const last = Math.min(lastStep, this.count - 1);
    const length = Math.min(points, last + 1);
    const stepOf = (index: number) => (length === 1 ? last : Math.round((index * last) / (length - 1)));
    return Array.from({ length }, (_, index) => this.values[stepOf(index) * NAMES.length + NAMES.indexOf(measure)]);
  }

  upTo(lastStep: number): Samples {
    const copy = new Samples();
    copy.count = Math.min(this.count, lastStep + 1);
    copy.values = this.values.slice(0, copy.count * NAMES.length);
    return copy;
  }
}
