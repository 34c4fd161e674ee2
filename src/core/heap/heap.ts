import type { EventSink } from '../emitter';
import { endOf, type Range, share } from '../numbers';
import type { Arena, Placement } from './allocator';
import { type AnyAllocator, kindOf, layoutOf } from './allocators';
import { type Block, extentOf, type Part } from './block';
import { BlockTable } from './block-table';
import { changedField, type HeapConfig, type Layout } from './config';
import type { HeapEvent } from './events';
import type { Ledger } from './ledger';
import { takesSlot } from './slab';

export type { HeapConfig };

const FREED_BLOCKS_REMEMBERED = 256;
const BLOCKS_COUNTED = 4096;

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

/** One process's blocks and their counts. Where a block goes is its allocator's business. */
export class Heap implements Arena {
  readonly size: number;
  allocator: AnyAllocator;
  blocks: BlockTable;
  used = 0;
  requested = 0;
  counts = noCounts();
  /** True until the first block. */
  isNew = true;
  /** Null until its process forks; see `Directory`. */
  ledger: Ledger | null = null;
  private recentlyFreed: Block[] = [];
  private everFreed = 0;

  constructor(
    private settings: HeapConfig,
    readonly events: EventSink<HeapEvent>,
    original?: Heap,
  ) {
    this.size = settings.size;
    this.allocator = original?.allocator.clone(this) ?? kindOf(settings).create(this);
    this.blocks = original?.blocks.clone() ?? new BlockTable(this.layout.header);
  }

  get config(): HeapConfig {
    return this.settings;
  }

  /** The caller has made sure that the live blocks can stand the change. */
  set config(config: HeapConfig) {
    const before = this.settings;
    this.settings = config;
    const kind = kindOf(config);
    if (changedField(before, config) || kind.family !== this.allocator.family) {
      this.allocator = kind.create(this);
      this.blocks = new BlockTable(this.layout.header);
    } else if (config.allocator !== before.allocator) {
      this.allocator = kind.create(this, this.allocator);
    }
  }

  get layout(): Layout {
    return layoutOf(this.settings);
  }

  get holes() {
    return this.allocator.holes;
  }

  get reserved(): number {
    return this.allocator.reserved;
  }

  get free(): number {
    return this.size - this.used - this.reserved;
  }

  get blockCount(): number {
    return this.blocks.count;
  }

  get externalFragmentation(): number {
    return share(this.free - this.holes.largest, this.free);
  }

  /** The block whose header, payload, padding or footer is at this address. */
  blockAt(address: number): Block | null {
    const block = this.blocks.atOrBefore(address);
    return block && address < block.start + block.size ? block : null;
  }

  /** The first few blocks that overlap the range. */
  blocksOver(range: Range, most = Infinity): Block[] {
    return this.blocks.over(range, most);
  }

  /** Null outside the heap. */
  partAt(address: number): Part | null {
    if (address < 0 || address >= this.size) return null;
    const block = this.blockAt(address);
    if (block) return { kind: 'block', address: block.start, size: block.size, block };
    const hole = this.holes.containing(address);
    return hole ? { kind: 'hole', ...hole } : this.allocator.reservedAt(address);
  }

  /** In address order, from the one that holds this address. */
  *parts(from = 0): Generator<Part, void> {
    for (let part = this.partAt(from); part; part = this.partAt(endOf(part))) yield part;
  }

  blocksBelow(address: number): number | null {
    return this.blockCount > BLOCKS_COUNTED ? null : this.blocks.countBelow(address);
  }

  /** The most recently freed block that covered this address, among the last few. */
  freedBlockAt(address: number): Block | null {
    for (let age = 1; age <= this.recentlyFreed.length; age++) {
      const block = this.recentlyFreed[(this.everFreed - age) % FREED_BLOCKS_REMEMBERED];
      if (block.start <= address && address < block.start + block.size) return block;
    }
    return null;
  }

  hasLatelyFreed(id: number): boolean {
    return this.recentlyFreed.some((block) => block.id === id);
  }

  /** Null when no hole is large enough. */
  allocate(id: number, requested: number, name: string | undefined): Block | null {
    const place = this.take(requested, this.allocator.sizeFor(requested));
    if (!place) return null;
    const { address: start, size, from, rest } = place;
    const block = { id, address: start + this.blocks.header, size, requested, name, start };
    this.add(block);
    this.counts.allocations++;
    this.isNew = false;
    if (this.events.listening) this.events.emit({ part: 'heap', type: 'allocated', block, from, rest });
    return block;
  }

  release(block: Block): void {
    this.remove(block);
    this.counts.frees++;
    this.recentlyFreed[this.everFreed++ % FREED_BLOCKS_REMEMBERED] = block;
    const tell = this.events.listening ? () => this.events.emit({ part: 'heap', type: 'freed', block }) : undefined;
    this.allocator.release(extentOf(block), tell);
  }

  /** The block as it is afterwards, or null when it had to move and no hole was large enough. */
  resize(before: Block, requested: number): Block | null {
    const needed = this.allocator.sizeFor(requested);
    const size = this.allocator.sizeInPlace(extentOf(before), needed);
    if (size !== null) {
      const block = { ...before, size, requested };
      this.replace(before, block);
      this.allocator.resize(extentOf(before), size);
      this.counts.reallocs++;
      if (this.events.listening) this.events.emit({ part: 'heap', type: 'resized', before, block });
      return block;
    }
    const place = this.take(requested, needed);
    if (!place) return null;
    const block = this.move(before, place.address, { size: place.size, requested });
    this.counts.reallocs++;
    const tell = () => this.events.emit({ part: 'heap', type: 'block-moved', before, block });
    this.allocator.release(extentOf(before), tell);
    return block;
  }

  /** Copies a block to bytes that its allocator has given up. */
  move(before: Block, start: number, changes?: Pick<Block, 'size' | 'requested'>): Block {
    const block = { ...before, ...changes, start, address: start + this.blocks.header };
    this.replace(before, block);
    this.counts.bytesMoved += before.size;
    return block;
  }

  unname(block: Block): void {
    this.replace(block, { ...block, name: undefined });
  }

  /** The two peaks start again from what is live. */
  resetCounters(): void {
    const top = this.blocks.atOrBefore(this.size);
    this.counts = noCounts();
    this.counts.highestAddress = top ? top.start + top.size : 0;
    this.counts.peakRequested = this.requested;
  }

  clone(events: EventSink<HeapEvent>): Heap {
    const copy = new Heap(this.config, events, this);
    copy.used = this.used;
    copy.requested = this.requested;
    copy.counts = Object.assign(noCounts(), this.counts);
    copy.isNew = this.isNew;
    copy.ledger = this.ledger?.clone() ?? null;
    copy.recentlyFreed = this.recentlyFreed.slice();
    copy.everFreed = this.everFreed;
    return copy;
  }

  private take(requested: number, size: number): Placement | null {
    const place = this.allocator.take(requested, size);
    if (place) return place;
    this.counts.failures++;
    const { free, holes, config } = this;
    const needed = takesSlot(config, size) ? config.slabSize : size;
    this.events.emit({
      part: 'heap',
      type: 'allocation-failed',
      requested,
      size,
      needed,
      free,
      largestFree: holes.largest,
    });
    return null;
  }

  private add(block: Block): void {
    this.blocks.add(block);
    this.used += block.size;
    this.requested += block.requested;
    this.counts.highestAddress = Math.max(this.counts.highestAddress, block.start + block.size);
    this.counts.peakRequested = Math.max(this.counts.peakRequested, this.requested);
  }

  private remove(block: Block): void {
    this.blocks.remove(block);
    this.used -= block.size;
    this.requested -= block.requested;
  }

  private replace(before: Block, block: Block): void {
    this.remove(before);
    this.add(block);
  }
}
