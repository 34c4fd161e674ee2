import { type SortedMap, sortedByNumber } from '../store/sorted-map';
import type { Block } from './events';

/** A heap's live blocks. `malloc` and `free` need no order, so they are put in order only once something does. */
export class BlockIndex {
  private byId = new Map<number, Block>();
  private ordered: SortedMap<number, Block> | null = null;

  get byAddress(): SortedMap<number, Block> {
    if (this.ordered) return this.ordered;
    const ordered = sortedByNumber<Block>();
    for (const block of this.byId.values()) ordered.set(block.address, block);
    this.byId.clear();
    this.ordered = ordered;
    return ordered;
  }

  /** The block with this id, which can only be at the address that it last had. */
  find(id: number, address: number): Block | null {
    const block = this.ordered ? this.ordered.get(address) : this.byId.get(id);
    return block?.id === id ? block : null;
  }

  /** Adds the block, or takes it for the one of the same id and address. */
  put(block: Block): void {
    if (this.ordered || this.byId.size === MOST_UNORDERED) this.byAddress.set(block.address, block);
    else this.byId.set(block.id, block);
  }

  remove(block: Block): void {
    if (this.ordered) this.ordered.delete(block.address);
    else this.byId.delete(block.id);
  }

  clone(): BlockIndex {
    const copy = new BlockIndex();
    copy.ordered = this.byAddress.clone();
    return copy;
  }
}

/** A built-in `Map` stops at 2^24 entries. */
const MOST_UNORDERED = 2 ** 22;
