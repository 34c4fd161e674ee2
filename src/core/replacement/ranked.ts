import { grown } from '../store/grown';
import type { UseHistory } from './history';
import type { Replacement } from './policy';

/** Which of two equals is the victim. */
export type Tie = 'lowest way' | 'loaded first';

/** A base for policies that rank their slots: each row is a binary heap with the victim on top. */
export abstract class Ranked implements Replacement {
  /** Each row's heap, stored over the row's own range of slots. */
  private heap = new Int32Array(0);
  /** Per slot, its position in its row's heap. */
  private position = new Int32Array(0);
  private counts = new Int32Array(0);

  constructor(
    protected readonly ways: number,
    protected readonly history: UseHistory,
  ) {}

  /** Negative when `one` should be evicted before `other`. */
  protected abstract compare(one: number, other: number): number;
  abstract reason(slot: number): string;
  abstract clone(history: UseHistory): Replacement;

  reserve(slots: number): void {
    this.heap = grown(this.heap, slots);
    this.position = grown(this.position, slots);
    this.counts = grown(this.counts, Math.ceil(slots / this.ways));
  }

  filled(row: number, slot: number): void {
    this.siftIntoPlace(row, slot, this.counts[row]++);
  }

  used(row: number, slot: number): void {
    this.siftIntoPlace(row, slot, this.position[slot]);
  }

  dropped(row: number, slot: number): void {
    const last = this.heap[row * this.ways + --this.counts[row]];
    if (last !== slot) this.siftIntoPlace(row, last, this.position[slot]);
  }

  victim(row: number): number {
    return this.heap[row * this.ways];
  }

  nextVictim(row: number): number {
    return this.victim(row);
  }

  inVictimOrder(_row: number, slots: number[]): number[] {
    return slots.sort((one, other) => this.compare(one, other));
  }

  protected breakTie(tie: Tie, one: number, other: number): number {
    return tie === 'lowest way' ? one - other : this.history.filledAt(one) - this.history.filledAt(other);
  }

  protected copyRanksTo<Copy extends Ranked>(copy: Copy): Copy {
    copy.heap = this.heap.slice();
    copy.position = this.position.slice();
    copy.counts = this.counts.slice();
    return copy;
  }

  /** Moves a slot up or down from `start` until the row is a heap again. */
  private siftIntoPlace(row: number, slot: number, start: number): void {
    const { heap } = this;
    const base = row * this.ways;
    const count = this.counts[row];
    let at = start;
    while (at > 0 && this.compare(slot, heap[base + ((at - 1) >> 1)]) < 0) {
      this.place(base, at, heap[base + ((at - 1) >> 1)]);
      at = (at - 1) >> 1;
    }
    for (let child = 2 * at + 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count && this.compare(heap[base + child + 1], heap[base + child]) < 0) child++;
      if (this.compare(heap[base + child], slot) >= 0) break;
      this.place(base, at, heap[base + child]);
      at = child;
    }
    this.place(base, at, slot);
  }

  private place(base: number, at: number, slot: number): void {
    this.heap[base + at] = slot;
    this.position[slot] = at;
  }
}
