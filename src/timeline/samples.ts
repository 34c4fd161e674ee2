import type { Machine } from '../core/machine';
import { share } from '../core/numbers';
import { grown } from '../core/store/grown';

const hitRatio = (level: number) => (machine: Machine) => {
  const { accesses, misses } = machine.caches.totalsAt(level);
  return share(accesses - misses, accesses);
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

/** Every step is sampled at first; after that, this many each time that the number of steps doubles. */
const DENSE = 4096;

/** The place of the last sample at or before a step. */
function placeOf(step: number): number {
  if (step < DENSE) return step;
  const halvings = 32 - Math.clz32(step / DENSE);
  return (halvings * DENSE) / 2 + Math.floor(step / 2 ** halvings);
}

/** A few shares after each step, for the plots over time. */
export class Samples {
  private values = new Float32Array(0);
  private count = 0;

  /** Steps arrive in order the first time; a replay adds nothing. */
  take(step: number, machine: Machine): void {
    const place = placeOf(step);
    if (place !== this.count) return;
    this.values = grown(this.values, ++this.count * NAMES.length);
    for (let index = 0; index < READERS.length; index++) {
      this.values[place * NAMES.length + index] = READERS[index](machine);
    }
  }

  /** At most `points` values, spread evenly from step 0 to this step. */
  series(measure: Measure, lastStep: number, points: number): number[] {
    const length = Math.min(points, lastStep + 1);
    const stepOf = (index: number) => (length === 1 ? lastStep : Math.round((index * lastStep) / (length - 1)));
    const placeAt = (index: number) => Math.min(placeOf(stepOf(index)), this.count - 1);
    return Array.from({ length }, (_, index) => this.values[placeAt(index) * NAMES.length + NAMES.indexOf(measure)]);
  }

  upTo(lastStep: number): Samples {
    const copy = new Samples();
    copy.count = Math.min(this.count, placeOf(lastStep) + 1);
    copy.values = this.values.slice(0, copy.count * NAMES.length);
    return copy;
  }
}
