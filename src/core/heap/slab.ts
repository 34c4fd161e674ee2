import { endOf, joined, type Range } from '../numbers';
import type { Allocator, Arena, Placement } from './allocator';
import type { ReservedPart } from './block';
import { BuddyAllocator } from './buddy';
import type { HeapConfig } from './config';
import { roundedUp } from './geometry';
import { type Hole, HoleIndex } from './hole-index';
import { PairTree } from './pair-tree';

export const SLOT_STEP = 8;

/**
 *   │ slot │ slot │ slot │ slot │ slot │ end │    One of buddy's blocks, cut into slots of one size.
 *   └───────────── slab-size ────────────────┘
 */
export interface Slab extends Range {
  readonly slot: number;
}

export const slotsIn = ({ size, slot }: Slab) => Math.floor(size / slot);

/** Whether a request, or a block, of this size lies in a slab. */
export const takesSlot = ({ allocator, slabSize }: HeapConfig, size: number) =>
  allocator === 'slab' && size <= slabSize / 2;

/** Serves small requests from slabs, which it gets from buddy, and leaves large ones to buddy. */
export class SlabAllocator implements Allocator {
  readonly family = 'slab';
  reserved = 0;
  /** (address, slot) and (slot, address) of each slab. */
  private byAddress = new PairTree();
  private bySlot = new PairTree();
  /** By the size of a slot, the runs of free ones. No run passes from one slab into the next. */
  private freeRuns = new Map<number, HoleIndex>();

  private constructor(
    private readonly arena: Arena,
    private readonly buddy: BuddyAllocator,
  ) {}

  static create(arena: Arena): SlabAllocator {
    return new SlabAllocator(arena, BuddyAllocator.create(arena));
  }

  get holes() {
    return this.buddy.holes;
  }

  get slabCount(): number {
    return this.bySlot.count;
  }

  slabAt(address: number): Slab | null {
    const { byAddress } = this;
    const entry = byAddress.before(address + 1);
    const slab = entry === 0 ? null : this.slabOf(byAddress.major(entry), byAddress.minor(entry));
    return slab && address < endOf(slab) ? slab : null;
  }

  /** Up to `count` slabs from the one of this rank, by the size of their slots and then by address. */
  slabs(rank = 0, count = Infinity): Slab[] {
    const { bySlot } = this;
    return Array.from({ length: Math.max(0, Math.min(count, bySlot.count - rank)) }, (_, index) => {
      const entry = bySlot.atRank(rank + index);
      return this.slabOf(bySlot.minor(entry), bySlot.major(entry));
    });
  }

  rankOf({ slot, address }: Slab): number {
    return this.bySlot.countBefore(slot, address - 1);
  }

  slotsUsed(slab: Slab): number {
    return slotsIn(slab) - this.runsOf(slab.slot).freeBytesBetween(slab.address, endOf(slab)) / slab.slot;
  }

  reservedAt(address: number): ReservedPart | null {
    const slab = this.slabAt(address);
    if (!slab) return null;
    const run = this.runsOf(slab.slot).containing(address);
    if (run) return { kind: 'reserved', use: 'free slots', ...run };
    const size = slab.size % slab.slot;
    return { kind: 'reserved', use: 'slab end', address: endOf(slab) - size, size };
  }

  sizeFor(requested: number): number {
    return takesSlot(this.arena.config, requested) ? roundedUp(requested, SLOT_STEP) : this.buddy.sizeFor(requested);
  }

  take(requested: number, size: number): Placement | null {
    const { config, counts, events } = this.arena;
    if (!takesSlot(config, size)) return this.buddy.take(requested, size);
    const runs = this.runsOf(size);
    let run = runs.firstFitting(size);
    if (events.listening) {
      const slab = run && this.slabAt(run.address);
      events.emit({ part: 'heap', type: 'slot-sought', requested, size, slab });
    }
    if (run) counts.holesExamined++;
    run ??= this.makeSlab(size);
    if (!run) return null;
    runs.reshape(run, run.address + size, run.size - size);
    this.reserved -= size;
    return { address: run.address, size, from: run, rest: null };
  }

  release(range: Range, onFree?: () => void): void {
    const { config, events } = this.arena;
    if (!takesSlot(config, range.size)) {
      this.buddy.release(range, onFree);
      return;
    }
    const slab = this.slabOf(range.address - (range.address % config.slabSize), range.size);
    const run = this.freeSlot(slab, range);
    onFree?.();
    const isEmpty = run.size === slotsIn(slab) * slab.slot;
    if (!isEmpty) {
      if (events.listening) events.emit({ part: 'heap', type: 'slab-kept', slab, used: this.slotsUsed(slab) });
      return;
    }
    this.runsOf(slab.slot).remove(run);
    this.byAddress.remove(slab.address, slab.slot);
    this.bySlot.remove(slab.slot, slab.address);
    this.reserved -= slab.size;
    const tell = () => events.emit({ part: 'heap', type: 'slab-returned', slab });
    this.buddy.release({ address: slab.address, size: slab.size }, tell);
  }

  /** A slot keeps its size, and no block of buddy's becomes smaller than a slab. */
  sizeInPlace(block: Range, size: number): number | null {
    return size > block.size ? null : Math.min(block.size, Math.max(size, this.arena.config.slabSize));
  }

  resize(block: Range, size: number): void {
    this.buddy.resize(block, size);
  }

  listed(): Iterable<Hole> {
    return this.buddy.listed();
  }

  clone(arena: Arena): SlabAllocator {
    const copy = new SlabAllocator(arena, this.buddy.clone(arena));
    copy.reserved = this.reserved;
    copy.byAddress = this.byAddress.clone();
    copy.bySlot = this.bySlot.clone();
    for (const [slot, runs] of this.freeRuns) if (runs.count > 0) copy.freeRuns.set(slot, runs.clone());
    return copy;
  }

  private slabOf(address: number, slot: number): Slab {
    return { address, size: this.arena.config.slabSize, slot };
  }

  private runsOf(slot: number): HoleIndex {
    const runs = this.freeRuns.get(slot) ?? new HoleIndex();
    if (runs.count === 0) this.freeRuns.set(slot, runs);
    return runs;
  }

  /** Returns the new slab's slots as one run, or null if buddy has no room. */
  private makeSlab(slot: number): Range | null {
    const { config, events } = this.arena;
    const place = this.buddy.take(config.slabSize, config.slabSize);
    if (!place) return null;
    const slab = this.slabOf(place.address, slot);
    const run = { address: slab.address, size: slotsIn(slab) * slot };
    this.byAddress.add(slab.address, slot);
    this.bySlot.add(slot, slab.address);
    this.runsOf(slot).add(run.address, run.size);
    this.reserved += slab.size;
    if (events.listening) events.emit({ part: 'heap', type: 'slab-made', slab });
    return run;
  }

  /** Returns the run that the slot is now part of. */
  private freeSlot(slab: Slab, slot: Range): Range {
    const runs = this.runsOf(slab.slot);
    const below = slot.address > slab.address ? runs.containing(slot.address - 1) : null;
    const above = endOf(slot) < endOf(slab) ? runs.startingAt(endOf(slot)) : null;
    const upper = above ? joined({ low: slot, high: above }) : slot;
    const run = below ? joined({ low: below, high: upper }) : upper;
    if (below && above) runs.remove(above);
    const grown = below ?? above;
    if (grown) runs.reshape(grown, run.address, run.size);
    else runs.add(run.address, run.size);
    this.reserved += slot.size;
    return run;
  }
}
