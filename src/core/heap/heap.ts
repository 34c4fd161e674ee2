import type { EventSink } from '../emitter';
import { endOf, share } from '../numbers';
import type { Arena, Search } from './allocator';
import { ALLOCATORS, type AllocatorName } from './allocators';
import { BlockIndex } from './block-index';
import type { Block, HeapEvent } from './events';
import { type Hole, HoleIndex } from './hole-index';

export interface HeapConfig {
  readonly size: number;
  readonly allocator: AllocatorName;
  readonly minBlock: number;
}

const HOLES_TOLD_PER_SEARCH = 12;
const FREED_BLOCKS_REMEMBERED = 256;

const noCounts = () => ({
  allocations: 0,
  frees: 0,
  reallocs: 0,
  failures: 0,
  holesExamined: 0,
  bytesMoved: 0,
  highestAddress: 0,
  peakRequested: 0,
});

export class Heap implements Arena {
  readonly size: number;
  holes = new HoleIndex();
  index = new BlockIndex();
  used = 0;
  requested = 0;
  counts = noCounts();
  /** Where the previous allocation ended, which is where next fit starts. */
  previousEnd = 0;
  private recentlyFreed: Block[] = [];

  constructor(
    public config: HeapConfig,
    readonly events: EventSink<HeapEvent>,
  ) {
    this.size = config.size;
    this.holes.add(0, config.size);
  }

  /** Live blocks by address. */
  get blocks() {
    return this.index.byAddress;
  }

  get free(): number {
    return this.size - this.used;
  }

  get blockCount(): number {
    return this.counts.allocations - this.counts.frees;
  }

  get externalFragmentation(): number {
    return share(this.free - this.holes.largest, this.free);
  }

  blockAt(address: number): Block | null {
    const block = this.blocks.getPairOrNextLower(address)?.[1];
    return block && address < endOf(block) ? block : null;
  }

  /** Blocks and holes in address order. */
  *parts(): Iterable<Block | Hole> {
    for (let address = 0; address < this.size; ) {
      const part = this.blocks.get(address) ?? (this.holes.startingAt(address) as Hole);
      yield part;
      address = endOf(part);
    }
  }

  /** The most recently freed block that covered this address, among the last few. */
  freedBlockAt(address: number): Block | null {
    for (let age = 1; age <= this.recentlyFreed.length; age++) {
      const block = this.recentlyFreed[(this.counts.frees - age) % FREED_BLOCKS_REMEMBERED];
      if (block.address <= address && address < endOf(block)) return block;
    }
    return null;
  }

  /** Null when no hole is large enough. */
  allocate(id: number, requested: number, name: string | undefined): Block | null {
    const size = this.allocator.round(requested, this.config.minBlock);
    const hole = this.takeHole(requested, size);
    if (!hole) return null;
    const block = { id, address: hole.address, size, requested, name };
    this.add(block);
    this.counts.allocations++;
    if (this.events.listening) {
      const split = this.allocator.family === 'fit' && hole.size > size;
      const rest = split ? { address: endOf(block), size: hole.size - size } : null;
      this.events.emit({ part: 'heap', type: 'allocated', block, from: hole, rest });
    }
    return block;
  }

  release(block: Block): void {
    this.remove(block);
    this.recentlyFreed[this.counts.frees++ % FREED_BLOCKS_REMEMBERED] = block;
    const tell = this.events.listening ? () => this.events.emit({ part: 'heap', type: 'freed', block }) : undefined;
    this.allocator.release(this, block, tell);
  }

  /** The block as it is afterwards, or null when it had to move and no hole was large enough. */
  resize(before: Block, requested: number): Block | null {
    const size = this.allocator.round(requested, this.config.minBlock);
    const inPlace = { ...before, size, requested };
    // A shrinking block is cut first, so that a listener never sees it overlap a hole.
    if (size <= before.size) this.replace(before, inPlace);
    if (this.allocator.resize(this, before, size)) {
      if (size > before.size) this.replace(before, inPlace);
      this.counts.reallocs++;
      if (this.events.listening) this.events.emit({ part: 'heap', type: 'resized', before, block: inPlace });
      return inPlace;
    }
    const hole = this.takeHole(requested, size);
    if (!hole) return null;
    const block = { ...inPlace, address: hole.address };
    this.replace(before, block);
    this.counts.reallocs++;
    this.counts.bytesMoved += before.size;
    this.allocator.release(this, before, () => this.events.emit({ part: 'heap', type: 'block-moved', before, block }));
    return block;
  }

  /** Slides the blocks down in order, and reports each move to `onMove`. */
  compact(onMove: (before: Block, block: Block) => void): void {
    let blocks = 0;
    let bytes = 0;
    for (let [gap] = this.holes.slice(0, 1); gap && endOf(gap) < this.size; [gap] = this.holes.slice(0, 1)) {
      const before = this.blocks.get(endOf(gap)) as Block;
      const block = { ...before, address: gap.address };
      const next = this.holes.startingAt(endOf(before));
      if (next) this.holes.remove(next);
      this.holes.reshape(gap, endOf(block), gap.size + (next?.size ?? 0));
      this.replace(before, block);
      blocks++;
      bytes += block.size;
      this.counts.bytesMoved += block.size;
      if (this.events.listening) this.events.emit({ part: 'heap', type: 'block-moved', before, block });
      onMove(before, block);
    }
    this.events.emit({ part: 'heap', type: 'compacted', blocks, bytes, hole: this.holes.startingAt(this.used) });
  }

  clone(events: EventSink<HeapEvent>): Heap {
    const copy = new Heap(this.config, events);
    copy.holes = this.holes.clone();
    copy.index = this.index.clone();
    copy.used = this.used;
    copy.requested = this.requested;
    copy.counts = Object.assign(noCounts(), this.counts);
    copy.previousEnd = this.previousEnd;
    copy.recentlyFreed = this.recentlyFreed.slice();
    return copy;
  }

  private get allocator() {
    return ALLOCATORS[this.config.allocator];
  }

  private takeHole(requested: number, size: number): Hole | null {
    const search = this.allocator.search(this.holes, size, this.previousEnd);
    this.counts.holesExamined += search.examined;
    if (this.events.listening) this.tellOfSearch(requested, size, search);
    if (!search.chosen) {
      this.counts.failures++;
      const { free, holes } = this;
      this.events.emit({ part: 'heap', type: 'allocation-failed', requested, size, free, largestFree: holes.largest });
      return null;
    }
    this.allocator.carve(this, search.chosen, size);
    this.previousEnd = search.chosen.address + size;
    return search.chosen;
  }

  private tellOfSearch(requested: number, size: number, { chosen, examined, firstRank }: Search): void {
    let walk = null;
    if (firstRank !== null && examined > 0) {
      const holeAt = (index: number) => this.holes.slice((firstRank + index) % this.holes.count, 1)[0];
      for (let index = 0; index < Math.min(examined, HOLES_TOLD_PER_SEARCH); index++) {
        const hole = holeAt(index);
        this.events.emit({ part: 'heap', type: 'hole-examined', hole, fits: hole.size >= size });
      }
      walk = { first: holeAt(0).address, last: holeAt(examined - 1).address };
    }
    const { allocator } = this.config;
    this.events.emit({ part: 'heap', type: 'searched', allocator, requested, size, examined, walk, chosen });
  }

  private add(block: Block): void {
    this.index.put(block);
    this.used += block.size;
    this.requested += block.requested;
    this.counts.highestAddress = Math.max(this.counts.highestAddress, endOf(block));
    this.counts.peakRequested = Math.max(this.counts.peakRequested, this.requested);
  }

  private remove(block: Block): void {
    this.index.remove(block);
    this.used -= block.size;
    this.requested -= block.requested;
  }

  private replace(before: Block, block: Block): void {
    this.remove(before);
    this.add(block);
  }
}
