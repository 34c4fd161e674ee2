import { endOf, type Range } from '../numbers';
import { PairTree } from './pair-tree';

export type Hole = Range;

/** A heap's holes, in address order and, once something asks for it, in size order too. */
export class HoleIndex {
  private byAddress = new PairTree();
  private sizeOrder: PairTree | null = null;

  get count(): number {
    return this.byAddress.count;
  }

  get largest(): number {
    return this.byAddress.largestMinor;
  }

  /** `place` is the hole's key in an `OrderedList`, if it is on one. */
  add(address: number, size: number, place = 0): void {
    this.byAddress.add(address, size, place);
    this.sizeOrder?.add(size, address);
  }

  remove(hole: Hole): void {
    this.byAddress.remove(hole.address, hole.size);
    this.sizeOrder?.remove(hole.size, hole.address);
  }

  /** Moves a hole's ends without passing another hole; a size of 0 removes it. */
  reshape(hole: Hole, address: number, size: number, place = 0): void {
    if (size === 0) {
      this.remove(hole);
      return;
    }
    this.byAddress.replace(hole.address, hole.size, address, size, place);
    this.sizeOrder?.remove(hole.size, hole.address);
    this.sizeOrder?.add(size, address);
  }

  placeOf(address: number): number {
    return this.byAddress.tag(this.byAddress.atOrAfter(address));
  }

  startingAt(address: number): Hole | null {
    const hole = this.holeOf(this.byAddress.atOrAfter(address));
    return hole?.address === address ? hole : null;
  }

  containing(address: number): Hole | null {
    const hole = this.holeOf(this.byAddress.before(address + 1));
    return hole && endOf(hole) > address ? hole : null;
  }

  /** The lowest hole of at least this size that starts at or after `from`. */
  firstFitting(size: number, from = 0): Hole | null {
    return this.holeOf(this.byAddress.firstWithMinor(from, size));
  }

  /** The lowest among the smallest holes of at least this size. */
  smallestFitting(size: number): Hole | null {
    const bySize = this.bySize();
    const node = bySize.atOrAfter(size);
    return node === 0 ? null : { address: bySize.minor(node), size: bySize.major(node) };
  }

  /** How many holes start below this address. */
  rankOf(address: number): number {
    return this.byAddress.countBefore(address);
  }

  /** Up to `count` holes in address order, from the one of this rank. */
  slice(rank = 0, count = Infinity): Hole[] {
    const length = Math.max(0, Math.min(count, this.count - rank));
    return Array.from({ length }, (_, index) => this.holeOf(this.byAddress.atRank(rank + index)) as Hole);
  }

  freeBytesBetween(start: number, end: number): number {
    return this.freeBytesBelow(end) - this.freeBytesBelow(start);
  }

  /** The free list of one size: its length and its first addresses. */
  ofSize(size: number, most: number): { count: number; addresses: number[] } {
    const bySize = this.bySize();
    const first = bySize.countBefore(size);
    const count = bySize.countBefore(size + 1) - first;
    const addressAt = (index: number) => bySize.minor(bySize.atRank(first + index));
    return { count, addresses: Array.from({ length: Math.min(count, most) }, (_, index) => addressAt(index)) };
  }

  clone(): HoleIndex {
    const copy = new HoleIndex();
    copy.byAddress = this.byAddress.clone();
    copy.sizeOrder = this.sizeOrder?.clone() ?? null;
    return copy;
  }

  private freeBytesBelow(address: number): number {
    const cut = this.containing(address - 1);
    return this.byAddress.minorsBefore(address) - (cut ? endOf(cut) - address : 0);
  }

  private holeOf(node: number): Hole | null {
    return node === 0 ? null : { address: this.byAddress.major(node), size: this.byAddress.minor(node) };
  }

  private bySize(): PairTree {
    if (this.sizeOrder) return this.sizeOrder;
    const bySize = new PairTree();
    for (const hole of this.slice()) bySize.add(hole.size, hole.address);
    this.sizeOrder = bySize;
    return bySize;
  }
}
