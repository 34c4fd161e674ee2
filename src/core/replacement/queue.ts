import { grown } from '../store/grown';
import type { Policy, Replacement } from './policy';

const NEWER = 0;
const OLDER = 1;

/**
 * Each row is a ring from oldest to newest through a head of its own, so that no link is a special case.
 * FIFO and LRU differ only in whether a use requeues.
 */
class Queue implements Replacement {
  /** Two links a node. A row's head comes first, then its slots. */
  private links = new Int32Array(0);
  private rows = 0;

  constructor(
    private readonly ways: number,
    private readonly requeuesOnUse: boolean,
  ) {}

  reserve(slots: number): void {
    const rows = Math.ceil(slots / this.ways);
    this.links = grown(this.links, 2 * (slots + rows));
    for (; this.rows < rows; this.rows++) {
      const head = this.headOf(this.rows);
      this.links.fill(head, head, head + 2);
    }
  }

  filled(row: number, slot: number): void {
    const { links } = this;
    const head = this.headOf(row);
    const node = 2 * (slot + row + 1);
    const newest = links[head + OLDER];
    links[newest + NEWER] = node;
    links[node + OLDER] = newest;
    links[node + NEWER] = head;
    links[head + OLDER] = node;
  }

  used(row: number, slot: number): void {
    if (!this.requeuesOnUse) return;
    this.dropped(row, slot);
    this.filled(row, slot);
  }

  dropped(row: number, slot: number): void {
    const { links } = this;
    const node = 2 * (slot + row + 1);
    const newer = links[node + NEWER];
    const older = links[node + OLDER];
    links[older + NEWER] = newer;
    links[newer + OLDER] = older;
  }

  victim(row: number): number {
    return (this.links[this.headOf(row) + NEWER] >> 1) - row - 1;
  }

  nextVictim(row: number): number {
    return this.victim(row);
  }

  reason(): string {
    return this.requeuesOnUse ? 'used longest ago' : 'first in, so first out';
  }

  inVictimOrder(row: number): number[] {
    const order: number[] = [];
    const head = this.headOf(row);
    for (let node = this.links[head]; node !== head; node = this.links[node + NEWER]) order.push((node >> 1) - row - 1);
    return order;
  }

  clone(): Queue {
    const copy = new Queue(this.ways, this.requeuesOnUse);
    copy.links = this.links.slice();
    copy.rows = this.rows;
    return copy;
  }

  private headOf(row: number): number {
    return 2 * row * (this.ways + 1);
  }
}

export const fifo: Policy = { adoptsBy: 'filledAt', create: ({ ways }) => new Queue(ways, false) };
export const lru: Policy = { adoptsBy: 'usedAt', create: ({ ways }) => new Queue(ways, true) };
