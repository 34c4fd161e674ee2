import { endOf, type Range } from '../numbers';
import { type SortedMap, sortedByNumber } from '../store/sorted-map';
import type { Allocator, Arena, Placement } from './allocator';
import type { ReservedPart } from './block';
import type { Fit } from './fit';
import { FreeLists } from './free-lists';
import { blockSizeFor, groundOf } from './geometry';
import type { Hole } from './hole-index';
import { noteSearch } from './search';

/** The walls, and what alignment wastes. They never change, so copies share them. */
interface Reserves {
  readonly parts: SortedMap<number, ReservedPart>;
  readonly bytes: number;
}

/** Cuts blocks of any size from the low end of a hole, and merges holes that touch. */
export class ListAllocator implements Allocator {
  readonly family = 'lists';

  private constructor(
    private readonly arena: Arena,
    private readonly fit: Fit,
    readonly lists: FreeLists,
    private readonly reserves: Reserves,
    /** Where the previous allocation ended, which is where next fit starts. */
    public previousEnd: number,
  ) {}

  static create(arena: Arena, fit: Fit, hasClasses: boolean): ListAllocator {
    const { holes, reserved } = groundOf(arena.config);
    const parts = sortedByNumber<ReservedPart>();
    for (const part of reserved) parts.set(part.address, part);
    const bytes = reserved.reduce((sum, { size }) => sum + size, 0);
    return new ListAllocator(arena, fit, FreeLists.of(holes, arena.config.listOrder, hasClasses), { parts, bytes }, 0);
  }

  /** An allocator that goes on with these holes, and chooses among them in its own way. */
  handOver(fit: Fit, hasClasses: boolean): ListAllocator {
    const { arena } = this;
    const lists =
      hasClasses === this.lists.hasClasses
        ? this.lists
        : FreeLists.of(this.listed(), arena.config.listOrder, hasClasses);
    return new ListAllocator(arena, fit, lists, this.reserves, this.previousEnd);
  }

  get holes() {
    return this.lists.byAddress;
  }

  get reserved(): number {
    return this.reserves.bytes;
  }

  reservedAt(address: number): ReservedPart | null {
    return this.reserves.parts.getPairOrNextLower(address)?.[1] ?? null;
  }

  sizeFor(requested: number): number {
    return blockSizeFor(this.arena.config, requested);
  }

  take(requested: number, needed: number): Placement | null {
    const search = this.fit(this.lists, needed, this.previousEnd);
    noteSearch(this.arena, requested, needed, search);
    const from = search.chosen;
    if (!from) return null;
    const size = this.withSliver(needed, from.size);
    this.lists.cut(from, size);
    this.previousEnd = from.address + size;
    const rest = from.size > size ? { address: this.previousEnd, size: from.size - size } : null;
    return { address: from.address, size, from, rest };
  }

  release(range: Range, onFree?: () => void): void {
    const below = this.holes.containing(range.address - 1);
    const above = this.holes.startingAt(endOf(range));
    const { events, config } = this.arena;
    this.lists.add(range.address, range.size);
    onFree?.();
    if (config.coalesce) {
      const hole = below ? this.merge(below, range) : range;
      if (above) this.merge(hole, above);
    } else if ((below || above) && events.listening) {
      events.emit({ part: 'heap', type: 'merging-deferred', hole: range, below, above });
    }
  }

  sizeInPlace(block: Range, size: number): number | null {
    const room = size <= block.size ? block.size : block.size + (this.holes.startingAt(endOf(block))?.size ?? 0);
    return room < size ? null : this.withSliver(size, room);
  }

  resize(block: Range, size: number): void {
    if (size < block.size) this.release({ address: block.address + size, size: block.size - size });
    if (size > block.size) this.lists.cut(this.holes.startingAt(endOf(block)) as Hole, size - block.size);
  }

  merge(low: Hole, high: Hole): Hole {
    const merged = this.lists.merge(low, high);
    const { events } = this.arena;
    if (events.listening) events.emit({ part: 'heap', type: 'holes-merged', low, high });
    return merged;
  }

  listed(): Hole[] {
    return this.lists.list.slice();
  }

  clone(arena: Arena): ListAllocator {
    return new ListAllocator(arena, this.fit, this.lists.clone(), this.reserves, this.previousEnd);
  }

  /** A remainder too small to be a hole stays with its block. */
  private withSliver(size: number, room: number): number {
    return room - size < this.arena.config.minHole ? room : size;
  }
}
