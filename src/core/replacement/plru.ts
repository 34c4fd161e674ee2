import { grown } from '../store/grown';
import type { Policy, Replacement } from './policy';

/** Tree pseudo-LRU. Node 1 is a row's root, node n has children 2n and 2n + 1, and ways are the leaves. */
class Plru implements Replacement {
  /** Per node, which child the victim lies under. */
  private bits = new Uint8Array(0);

  constructor(private readonly ways: number) {}

  reserve(slots: number): void {
    this.bits = grown(this.bits, Math.ceil(slots / this.ways) * this.ways);
  }

  filled(row: number, slot: number): void {
    this.used(row, slot);
  }

  used(row: number, slot: number): void {
    const base = row * this.ways;
    for (let node = this.ways + slot - base; node > 1; node >>= 1) this.bits[base + (node >> 1)] = ~node & 1;
  }

  dropped(): void {}

  victim(row: number): number {
    const base = row * this.ways;
    let node = 1;
    while (node < this.ways) node = 2 * node + this.bits[base + node];
    return base + node - this.ways;
  }

  nextVictim(row: number): number {
    return this.victim(row);
  }

  reason(): string {
    return "the tree's bits point at it";
  }

  /** A run of misses takes every way once and leaves the bits as they were. */
  inVictimOrder(row: number, slots: number[]): number[] {
    const filled = new Set(slots);
    const everyWay = Array.from({ length: this.ways }, () => {
      const slot = this.victim(row);
      this.used(row, slot);
      return slot;
    });
    return everyWay.filter((slot) => filled.has(slot));
  }

  clone(): Plru {
    const copy = new Plru(this.ways);
    copy.bits = this.bits.slice();
    return copy;
  }
}

export const plru: Policy = { adoptsBy: 'usedAt', create: ({ ways }) => new Plru(ways) };
