import { grown } from '../store/grown';
import type { UseHistory } from './history';
import type { Policy } from './policy';
import { Ranked } from './ranked';

export const AGE_BITS = 8;
const REFERENCED = 1 << AGE_BITS;

/**
 * Aging over a single row of frames. Each has one counter, so a tick is one shift and the least is the victim:
 *
 *     ┌───┬───────────────┐
 *     │ R │ age, 8 bits   │ → a tick shifts right
 *     └───┴───────────────┘
 */
export class Aging extends Ranked {
  private counters = new Int32Array(0);
  /** The slots whose counter is not 0, which are all that a tick changes. */
  private warm = new Set<number>();

  isReferenced(slot: number): boolean {
    return this.counters[slot] >= REFERENCED;
  }

  ageOf(slot: number): number {
    return this.counters[slot] % REFERENCED;
  }

  override reserve(slots: number): void {
    super.reserve(slots);
    this.counters = grown(this.counters, slots);
  }

  override filled(row: number, slot: number): void {
    this.counters[slot] = REFERENCED;
    this.warm.add(slot);
    super.filled(row, slot);
  }

  override used(row: number, slot: number): void {
    if (this.isReferenced(slot)) return;
    this.counters[slot] |= REFERENCED;
    this.warm.add(slot);
    super.used(row, slot);
  }

  override dropped(row: number, slot: number): void {
    this.warm.delete(slot);
    super.dropped(row, slot);
  }

  tick(): void {
    for (const slot of this.warm) {
      this.counters[slot] >>= 1;
      if (this.counters[slot] === 0) this.warm.delete(slot);
      super.used(0, slot);
    }
  }

  protected compare(one: number, other: number): number {
    return this.counters[one] - this.counters[other] || this.history.filledAt(one) - this.history.filledAt(other);
  }

  reason(slot: number): string {
    const age = `the least age, ${this.ageOf(slot).toString(2).padStart(AGE_BITS, '0')}`;
    return this.isReferenced(slot) ? `every R bit is set, and it has ${age}` : `R clear and ${age}`;
  }

  clone(history: UseHistory): Aging {
    const copy = this.copyRanksTo(new Aging(this.ways, history));
    copy.counters = this.counters.slice();
    copy.warm = new Set(this.warm);
    return copy;
  }
}

export const aging: Policy = { adoptsBy: 'filledAt', create: ({ ways, history }) => new Aging(ways, history) };
