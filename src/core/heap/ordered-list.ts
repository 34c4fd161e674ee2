import type { Hole, HoleIndex } from './hole-index';
import { PairTree } from './pair-tree';

/** Holes in the order of their places, which are any numbers. `holes` knows the place of each address. */
export class OrderedList {
  /** (place, size), tagged with the address. */
  private byPlace = new PairTree();
  /** (size, place), likewise; made when best fit first asks. */
  private bySize: PairTree | null = null;

  constructor(private readonly holes: HoleIndex) {}

  get count(): number {
    return this.byPlace.count;
  }

  get largest(): number {
    return this.byPlace.largestMinor;
  }

  add(place: number, address: number, size: number): void {
    this.byPlace.add(place, size, address);
    this.bySize?.add(size, place, address);
  }

  remove(place: number, size: number): void {
    this.byPlace.remove(place, size);
    this.bySize?.remove(size, place);
  }

  /** Changes a hole without passing another on the list. */
  reshape(hole: Hole, before: number, place: number, address: number, size: number): void {
    this.byPlace.replace(before, hole.size, place, size, address);
    this.bySize?.remove(hole.size, before);
    this.bySize?.add(size, place, address);
  }

  /** The earliest hole of at least this size, from a place on. */
  firstFitting(size: number, from = -Infinity): Hole | null {
    const entry = this.byPlace.firstWithMinor(from, size);
    return entry === 0 ? null : this.holeOf(entry);
  }

  /** The earliest among the smallest holes of at least this size. No place may be negative. */
  smallestFitting(size: number): Hole | null {
    const bySize = this.bySize ?? this.sortBySize();
    const entry = bySize.atOrAfter(size);
    return entry === 0 ? null : { address: bySize.tag(entry), size: bySize.major(entry) };
  }

  countBefore(place: number): number {
    return this.byPlace.countBefore(place);
  }

  rankOf(address: number): number {
    return this.countBefore(this.holes.placeOf(address));
  }

  slice(rank = 0, count = Infinity): Hole[] {
    const length = Math.max(0, Math.min(count, this.count - rank));
    return Array.from({ length }, (_, index) => this.holeOf(this.byPlace.atRank(rank + index)));
  }

  clone(holes: HoleIndex): OrderedList {
    const copy = new OrderedList(holes);
    copy.byPlace = this.byPlace.clone();
    copy.bySize = this.bySize?.clone() ?? null;
    return copy;
  }

  private holeOf(entry: number): Hole {
    return { address: this.byPlace.tag(entry), size: this.byPlace.minor(entry) };
  }

  private sortBySize(): PairTree {
    const bySize = new PairTree();
    for (const { address, size } of this.slice()) bySize.add(size, this.holes.placeOf(address), address);
    this.bySize = bySize;
    return bySize;
  }
}
