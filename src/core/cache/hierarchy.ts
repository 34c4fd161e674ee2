import type { EventSink } from '../emitter';
import type { CacheConfig } from './config';
import type { CacheEvent, MissKind, Purpose } from './events';
import { CacheLevel } from './level';

/** The levels, main memory below them, and the traffic that an access causes on its way down. */
export class Hierarchy {
  levels: readonly CacheLevel[] = [];
  /** Per level and then for memory, how many of the CPU's accesses went that deep and no deeper. */
  served: Float64Array;
  cycles = 0;
  /** The deepest level that the latest access reached on its own path; memory is `levels.length`. */
  deepest = 0;
  private top: CacheLevel | null = null;
  /** Above 0 inside a write-back or a forwarded write, which cost the CPU nothing. */
  private buffered = 0;

  constructor(
    configs: readonly CacheConfig[],
    seed: number,
    public memoryLatency: number,
    readonly events: EventSink<CacheEvent>,
  ) {
    this.link(configs.map((config, index) => new CacheLevel(index, config, seed)));
    this.served = new Float64Array(configs.length + 1);
  }

  /** An access by the CPU to a physical address. */
  access(address: number, size: number, write: boolean): void {
    if (this.top !== null) {
      this.request(this.top, address, size, write, 'cpu');
      return;
    }
    this.accessMemory(address, size, write, 'cpu');
    this.served[0]++;
  }

  /**
   * Brings a block in for an access of `size` bytes that missed. Only a write-through level forwards a write
   * that allocates, and it has no dirty victims, so traffic goes down as fetch, forwarded write, dirty victim.
   */
  fill(level: CacheLevel, block: number, write: boolean, size: number): void {
    const { store, counts, blockSize } = level;
    const set = store.setOf(block);
    let slot = store.emptySlot(set);
    const evicts = slot < 0;
    if (evicts) {
      slot = store.victim(set);
      counts.evictions++;
      if (this.events.listening) this.tellOfEviction(level, slot);
    }
    const fetched = size < blockSize || !write;
    if (fetched) {
      counts.bytesFetched += blockSize;
      this.sendDown(level, block * blockSize, blockSize, false, 'fetch');
    }
    if (level.isDirty(slot)) this.writeBack(level, slot);
    if (evicts) store.replace(set, slot, block);
    else store.fill(set, slot, block);
    const dirty = write && level.config.writeBack;
    if (dirty) level.setDirty(slot, true);
    if (this.events.listening)
      this.events.emit({ part: 'cache', type: 'line-filled', ...level.placeOf(slot), dirty, fetched });
  }

  /** Writes a dirty line down and keeps it, clean. */
  writeBack(level: CacheLevel, slot: number): void {
    level.setDirty(slot, false);
    level.counts.writebacks++;
    if (this.events.listening) this.events.emit({ part: 'cache', type: 'line-written-back', ...level.placeOf(slot) });
    this.writeDown(level, level.store.keyAt(slot) * level.blockSize, level.blockSize, 'write-back');
  }

  clone(events: EventSink<CacheEvent>): Hierarchy {
    const copy = new Hierarchy([], 0, this.memoryLatency, events);
    copy.link(this.levels.map((level) => level.clone()));
    copy.served = this.served.slice();
    copy.cycles = this.cycles;
    return copy;
  }

  private link(levels: readonly CacheLevel[]): void {
    this.levels = levels;
    this.top = levels[0] ?? null;
    for (const level of levels) level.below = levels[level.index + 1] ?? null;
  }

  /** Splits a request into one access per block, lowest first. */
  private request(level: CacheLevel, address: number, size: number, write: boolean, purpose: Purpose): void {
    const end = address + size;
    for (let at = address; at < end; ) {
      const block = level.blockOf(at);
      const next = Math.min(end, (block + 1) * level.blockSize);
      if (purpose === 'cpu') this.deepest = 0;
      this.accessBlock(level, block, at, next - at, write, purpose);
      if (purpose === 'cpu') this.served[this.deepest]++;
      at = next;
    }
  }

  /** Bytes from one of a level's blocks, which need splitting only if the level below has smaller ones. */
  private sendDown(level: CacheLevel, address: number, size: number, write: boolean, purpose: Purpose): void {
    const { below } = level;
    if (below === null) this.accessMemory(address, size, write, purpose);
    else if (below.blockSize < level.blockSize) this.request(below, address, size, write, purpose);
    else this.accessBlock(below, below.blockOf(address), address, size, write, purpose);
  }

  private accessMemory(address: number, size: number, write: boolean, purpose: Purpose): void {
    if (this.buffered === 0) {
      this.cycles += this.memoryLatency;
      this.deepest = this.levels.length;
    }
    if (this.events.listening)
      this.events.emit({ part: 'cache', type: 'memory-accessed', address, size, write, purpose });
  }

  private accessBlock(
    level: CacheLevel,
    block: number,
    address: number,
    size: number,
    write: boolean,
    purpose: Purpose,
  ): void {
    const { store, config, counts } = level;
    const { listening } = this.events;
    if (listening) this.tellOfLookup(level, address, write, purpose);
    if (this.buffered === 0) {
      this.cycles += config.latency;
      if (level.index > this.deepest) this.deepest = level.index;
    }
    if (write) counts.writes++;
    else counts.reads++;

    const allocates = !write || config.writeAllocate;
    const kind = level.classifier === null ? null : level.classifier.observe(block, allocates);
    const slot = store.find(block);
    const dirties = write && config.writeBack && (slot >= 0 || allocates);
    if (slot >= 0) {
      store.touch(store.setOf(block), slot);
      if (dirties) level.setDirty(slot, true);
      if (listening) this.tellOfHit(level, slot, address, write, purpose);
    } else {
      if (write) counts.writeMisses++;
      else counts.readMisses++;
      if (kind !== null) counts[kind]++;
      if (listening) this.tellOfMiss(level, kind, address, write, purpose);
      if (allocates) this.fill(level, block, write, size);
    }
    if (write && !dirties) this.forward(level, address, size);
  }

  private forward(level: CacheLevel, address: number, size: number): void {
    if (this.events.listening)
      this.events.emit({ part: 'cache', type: 'write-forwarded', level: level.index, address, size });
    this.writeDown(level, address, size, 'forward');
  }

  private tellOfLookup(level: CacheLevel, address: number, write: boolean, purpose: Purpose): void {
    this.events.emit({ part: 'cache', type: 'set-picked', ...level.lookup(address, write, purpose) });
  }

  private writeDown(level: CacheLevel, address: number, size: number, purpose: Purpose): void {
    level.counts.bytesWritten += size;
    this.buffered++;
    this.sendDown(level, address, size, true, purpose);
    this.buffered--;
  }

  private tellOfHit(level: CacheLevel, slot: number, address: number, write: boolean, purpose: Purpose): void {
    const lookup = level.lookup(address, write, purpose);
    const dirtied = write && level.config.writeBack;
    this.events.emit({ part: 'cache', type: 'cache-hit', ...lookup, way: slot % level.ways, dirtied });
  }

  private tellOfMiss(level: CacheLevel, kind: MissKind | null, address: number, write: boolean, purpose: Purpose) {
    const forgotten = (kind === 'compulsory' && level.classifier?.whyForgotten(level.blockOf(address))) || null;
    const allocates = !write || level.config.writeAllocate;
    this.events.emit({
      part: 'cache',
      type: 'cache-miss',
      ...level.lookup(address, write, purpose),
      kind,
      forgotten,
      allocates,
    });
  }

  private tellOfEviction(level: CacheLevel, slot: number): void {
    const reason = level.ways === 1 ? "the set's only line" : level.store.replacement.reason(slot);
    this.events.emit({
      part: 'cache',
      type: 'line-evicted',
      ...level.placeOf(slot),
      dirty: level.isDirty(slot),
      reason,
    });
  }
}
