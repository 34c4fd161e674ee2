import { bitsFor, joined } from '../numbers';
import type { ListOrder } from './config';
import { type Hole, HoleIndex } from './hole-index';
import { OrderedList } from './ordered-list';

/** Holes in the order in which a search meets them. */
export type FreeList = HoleIndex | OrderedList;

/** Class k holds the sizes above 2^(k-1), up to 2^k. */
export const classOf = bitsFor;

/** Above every address and every turn. */
const CLASS_SPAN = 2 ** 48;

/** The 49 classes lie around zero, where doubles are exact. */
export const classStart = (sizeClass: number) => (sizeClass - 24) * CLASS_SPAN;

/**
 * The holes of an allocator that keeps them on lists. All its lists are one, sorted by each hole's place:
 *
 *   place = start of its class, if there are classes  +  its address, or the turn at which it came
 *
 * Turns count up under fifo and down under lifo.
 */
export class FreeLists {
  /** Null while the one list is in address order, which `byAddress` has already. */
  private ordered: OrderedList | null;
  private turn = CLASS_SPAN / 2;

  constructor(
    private readonly order: ListOrder,
    readonly hasClasses: boolean,
    readonly byAddress = new HoleIndex(),
  ) {
    this.ordered = order === 'address' && !hasClasses ? null : new OrderedList(byAddress);
  }

  /** Lists that hold these holes in this order, as far as their own order lets them. */
  static of(holes: readonly Hole[], order: ListOrder, hasClasses: boolean): FreeLists {
    const lists = new FreeLists(order, hasClasses);
    for (const { address, size } of order === 'lifo' ? holes.toReversed() : holes) lists.add(address, size);
    return lists;
  }

  get list(): FreeList {
    return this.ordered ?? this.byAddress;
  }

  /** How many holes are in smaller classes, which is the rank at which this class's list starts. */
  rankOfClass(sizeClass: number): number {
    return this.ordered?.countBefore(classStart(sizeClass)) ?? 0;
  }

  /** Puts a hole where a freed one goes. */
  add(address: number, size: number): void {
    if (this.order !== 'address') this.turn += this.order === 'fifo' ? 1 : -1;
    const place = this.startFor(size) + (this.order === 'address' ? address : this.turn);
    this.byAddress.add(address, size, place);
    this.ordered?.add(place, address, size);
  }

  /** Takes bytes from a hole's low end. The remainder keeps its place, unless it changes class. */
  cut(hole: Hole, bytes: number): void {
    const [address, size] = [hole.address + bytes, hole.size - bytes];
    if (size > 0 && this.startFor(size) === this.startFor(hole.size)) {
      this.reshape(hole, address, size);
      return;
    }
    this.remove(hole);
    if (size > 0) this.add(address, size);
  }

  /** Moves a hole up past the block after it. */
  slide(hole: Hole, address: number): Hole {
    this.reshape(hole, address, hole.size);
    return { address, size: hole.size };
  }

  /** Makes one hole of two neighbours, which goes where a freed one goes. */
  merge(low: Hole, high: Hole): Hole {
    const merged = joined({ low, high });
    this.remove(high);
    if (this.ordered) {
      this.remove(low);
      this.add(merged.address, merged.size);
    } else {
      this.reshape(low, merged.address, merged.size);
    }
    return merged;
  }

  clone(): FreeLists {
    const copy = new FreeLists(this.order, this.hasClasses, this.byAddress.clone());
    copy.ordered = this.ordered?.clone(copy.byAddress) ?? null;
    copy.turn = this.turn;
    return copy;
  }

  private startFor(size: number): number {
    return this.hasClasses ? classStart(classOf(size)) : 0;
  }

  private remove(hole: Hole): void {
    this.ordered?.remove(this.byAddress.placeOf(hole.address), hole.size);
    this.byAddress.remove(hole);
  }

  private reshape(hole: Hole, address: number, size: number): void {
    let place = 0;
    if (this.ordered) {
      const before = this.byAddress.placeOf(hole.address);
      place = this.order === 'address' ? this.startFor(size) + address : before;
      this.ordered.reshape(hole, before, place, address, size);
    }
    this.byAddress.reshape(hole, address, size, place);
  }
}
