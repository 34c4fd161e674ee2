import { grown } from '../store/grown';
import type { Policy, Replacement } from './policy';

/** Each row is a ring from oldest to newest. FIFO and LRU differ only in whether a use requeues. */
class Queue implements Replacement {
  /** Per slot, the next newer slot and the next older one. */
  private links = new Int32Array(0);
  /** Per row, the oldest slot + 1; 0 is an empty row. */
  private oldest = new Int32Array(0);

  constructor(
    private readonly ways: number,
    private readonly requeuesOnUse: boolean,
  ) {}

  reserve(slots: number): void {
    this.links = grown(this.links, 2 * slots);
    this.oldest = grown(this.oldest, Math.ceil(slots / this.ways));
  }

  filled(row: number, slot: number): void {
    const { links } = this;
    if (this.oldest[row] === 0) {
      this.oldest[row] = slot + 1;
      links[2 * slot + 1] = slot;
    }
    const first = this.oldest[row] - 1;
    const last = links[2 * first + 1];
    links[2 * last] = slot;
    links[2 * slot] = first;
    links[2 * slot + 1] = last;
    links[2 * first + 1] = slot;
  }

  used(row: number, slot: number): void {
    if (!this.requeuesOnUse || this.links[2 * slot] === this.oldest[row] - 1) return;
    this.dropped(row, slot);
    this.filled(row, slot);
  }

  dropped(row: number, slot: number): void {
    const { links } = this;
    const newer = links[2 * slot];
    const older = links[2 * slot + 1];
    links[2 * older] = newer;
    links[2 * newer + 1] = older;
    if (this.oldest[row] === slot + 1) this.oldest[row] = newer === slot ? 0 : newer + 1;
  }

  victim(row: number): number {
    return this.oldest[row] - 1;
  }

  nextVictim(row: number): number {
    return this.victim(row);
  }

  reason(): string {
    return this.requeuesOnUse ? 'used longest ago' : 'first in, so first out';
  }

  inVictimOrder(row: number, slots: number[]): number[] {
    const order: number[] = [];
    for (let slot = this.victim(row); order.length < slots.length; slot = this.links[2 * slot]) order.push(slot);
    return order;
  }

  clone(): Queue {
    const copy = new Queue(this.ways, this.requeuesOnUse);
    copy.links = this.links.slice();
    copy.oldest = this.oldest.slice();
    return copy;
  }
}

export const fifo: Policy = { adoptsBy: 'filledAt', create: ({ ways }) => new Queue(ways, false) };
export const lru: Policy = { adoptsBy: 'usedAt', create: ({ ways }) => new Queue(ways, true) };
