import { ceilPowerOfTwo, type Range } from '../numbers';
import type { Allocator, Arena, Placement } from './allocator';
import { type Hole, HoleIndex } from './hole-index';
import { noteSearch } from './search';

/** Address XOR size, worked out without the 32-bit operator. */
export function buddyOf({ address, size }: Range): Range {
  return { address: (address / size) % 2 === 0 ? address + size : address - size, size };
}

/** Halves a hole until it is just large enough, and merges a freed block only with its other half. */
export class BuddyAllocator implements Allocator {
  readonly family = 'buddy';
  readonly reserved = 0;

  private constructor(
    private readonly arena: Arena,
    readonly holes: HoleIndex,
  ) {}

  static create(arena: Arena): BuddyAllocator {
    const holes = new HoleIndex();
    holes.add(0, arena.config.size);
    return new BuddyAllocator(arena, holes);
  }

  reservedAt(): null {
    return null;
  }

  sizeFor(requested: number): number {
    return Math.max(this.arena.config.minBlock, ceilPowerOfTwo(requested));
  }

  take(requested: number, size: number): Placement | null {
    const { holes } = this;
    const from = holes.smallestFitting(size);
    noteSearch(this.arena, requested, size, { chosen: from, examined: from ? 1 : 0, list: null, firstRank: 0 });
    if (!from) return null;
    const { address } = from;
    let low = from;
    while (low.size > size) {
      const half = low.size / 2;
      holes.reshape(low, address, half);
      holes.add(address + half, half);
      low = { address, size: half };
      this.tellOfSplit(address, half);
    }
    holes.remove(low);
    return { address, size, from, rest: null };
  }

  release(range: Range, onFree?: () => void): void {
    const { holes } = this;
    const { events, config } = this.arena;
    let hole = range;
    holes.add(hole.address, hole.size);
    onFree?.();
    while (hole.size < config.size) {
      const buddy = buddyOf(hole);
      if (holes.startingAt(buddy.address)?.size !== hole.size) break;
      const low = buddy.address < hole.address ? buddy : hole;
      const high = low === buddy ? hole : buddy;
      hole = { address: low.address, size: 2 * low.size };
      holes.remove(high);
      holes.reshape(low, hole.address, hole.size);
      if (events.listening) events.emit({ part: 'heap', type: 'buddies-merged', low, high });
    }
    if (events.listening) this.tellOfStop(hole);
  }

  sizeInPlace(block: Range, size: number): number | null {
    return size <= block.size ? size : null;
  }

  resize(block: Range, size: number): void {
    for (let half = block.size / 2; half >= size; half /= 2) this.holes.add(block.address + half, half);
    // Told only now, when every byte is in a block or a hole again.
    for (let half = block.size / 2; half >= size; half /= 2) this.tellOfSplit(block.address, half);
  }

  listed(): Iterable<Hole> {
    return this.holes.slice().sort((one, other) => one.size - other.size);
  }

  clone(arena: Arena): BuddyAllocator {
    return new BuddyAllocator(arena, this.holes.clone());
  }

  private tellOfSplit(address: number, size: number): void {
    const { events } = this.arena;
    if (!events.listening) return;
    events.emit({ part: 'heap', type: 'block-split', low: { address, size }, high: { address: address + size, size } });
  }

  private tellOfStop(hole: Hole): void {
    const { arena } = this;
    const buddy = hole.size < arena.config.size ? buddyOf(hole) : null;
    const part = buddy && arena.partAt(buddy.address);
    const holder = part?.kind === 'block' && part.size === hole.size ? part.block : null;
    arena.events.emit({ part: 'heap', type: 'merging-stopped', hole, buddy, holder });
  }
}
