import { joined } from '../numbers';
import { type Hole, HoleIndex } from './hole-index';

/** Holes in the order in which a search meets them. */
export type FreeList = HoleIndex;

/** The holes of an allocator that keeps them on lists. */
export class FreeLists {
  constructor(readonly byAddress = new HoleIndex()) {}

  get list(): FreeList {
    return this.byAddress;
  }

  /** Puts a hole where a freed one goes. */
  add(address: number, size: number): void {
    this.byAddress.add(address, size);
  }

  /** Takes bytes from a hole's low end. The remainder keeps its place. */
  cut(hole: Hole, bytes: number): void {
    this.byAddress.reshape(hole, hole.address + bytes, hole.size - bytes);
  }

  /** Moves a hole up past the block after it. */
  slide(hole: Hole, address: number): Hole {
    this.byAddress.reshape(hole, address, hole.size);
    return { address, size: hole.size };
  }

  /** Makes one hole of two neighbours, which goes where a freed one goes. */
  merge(low: Hole, high: Hole): Hole {
    const merged = joined({ low, high });
    this.byAddress.remove(high);
    this.byAddress.reshape(low, merged.address, merged.size);
    return merged;
  }

  clone(): FreeLists {
    return new FreeLists(this.byAddress.clone());
  }
}
