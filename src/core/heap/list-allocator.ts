import { endOf, type Range } from '../numbers';
import type { Allocator, Arena, Placement } from './allocator';
import type { Fit } from './fit';
import { FreeLists } from './free-lists';
import type { Hole } from './hole-index';
import { noteSearch } from './search';

/** Cuts blocks of any size from the low end of a hole, and merges holes that touch. */
export class ListAllocator implements Allocator {
  readonly family = 'lists';
  readonly reserved = 0;

  private constructor(
    private readonly arena: Arena,
    private readonly fit: Fit,
    readonly lists: FreeLists,
    /** Where the previous allocation ended, which is where next fit starts. */
    public previousEnd: number,
  ) {}

  static create(arena: Arena, fit: Fit, previous: ListAllocator | null): ListAllocator {
    if (previous) return new ListAllocator(arena, fit, previous.lists, previous.previousEnd);
    const lists = new FreeLists();
    lists.add(0, arena.config.size);
    return new ListAllocator(arena, fit, lists, 0);
  }

  get holes() {
    return this.lists.byAddress;
  }

  sizeFor(requested: number): number {
    const { minBlock } = this.arena.config;
    return Math.ceil(requested / minBlock) * minBlock;
  }

  take(requested: number, size: number): Placement | null {
    const search = this.fit(this.lists, size, this.previousEnd);
    noteSearch(this.arena, requested, size, search);
    const from = search.chosen;
    if (!from) return null;
    this.lists.cut(from, size);
    this.previousEnd = from.address + size;
    const rest = from.size > size ? { address: this.previousEnd, size: from.size - size } : null;
    return { address: from.address, size, from, rest };
  }

  release(range: Range, onFree?: () => void): void {
    const below = this.holes.containing(range.address - 1);
    const above = this.holes.startingAt(endOf(range));
    this.lists.add(range.address, range.size);
    onFree?.();
    const hole = below ? this.merge(below, range) : range;
    if (above) this.merge(hole, above);
  }

  sizeInPlace(block: Range, size: number): number | null {
    const room = size <= block.size ? block.size : block.size + (this.holes.startingAt(endOf(block))?.size ?? 0);
    return room < size ? null : size;
  }

  resize(block: Range, size: number): void {
    if (size < block.size) this.release({ address: block.address + size, size: block.size - size });
    if (size > block.size) this.lists.cut(this.holes.startingAt(endOf(block)) as Hole, size - block.size);
  }

  listed(): Iterable<Hole> {
    return this.holes.slice();
  }

  clone(arena: Arena): ListAllocator {
    return new ListAllocator(arena, this.fit, this.lists.clone(), this.previousEnd);
  }

  private merge(low: Hole, high: Hole): Hole {
    const merged = this.lists.merge(low, high);
    const { events } = this.arena;
    if (events.listening) events.emit({ part: 'heap', type: 'holes-merged', low, high });
    return merged;
  }
}
