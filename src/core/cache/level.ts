import { AssociativeStore } from '../store/associative-store';
import { grown } from '../store/grown';
import { CACHE_POLICIES, type CacheConfig, levelName, setsOf, waysOf } from './config';
import type { LinePlace, Lookup, Purpose } from './events';
import { MissClassifier } from './miss-classifier';

export interface Line extends LinePlace {
  readonly dirty: boolean;
  readonly uses: number;
  /** The level's hits and fills since this line was filled, and since it was last used. */
  readonly age: number;
  readonly idle: number;
}

class Counts {
  reads = 0;
  writes = 0;
  readMisses = 0;
  writeMisses = 0;
  evictions = 0;
  writebacks = 0;
  invalidations = 0;
  bytesFetched = 0;
  bytesWritten = 0;
  compulsory = 0;
  capacity = 0;
  conflict = 0;
}

/** One cache level's contents and counters. The traffic between levels is the hierarchy's job. */
export class CacheLevel {
  readonly name: string;
  readonly sets: number;
  readonly ways: number;
  readonly blockSize: number;
  /** Exact, since the block size is a power of two, and quicker than dividing. */
  readonly blocksPerByte: number;
  store: AssociativeStore;
  counts = new Counts();
  /** Null once a trace has run without kinds of miss. */
  classifier: MissClassifier | null;
  below: CacheLevel | null = null;
  private dirty = new Uint8Array(0);

  constructor(
    readonly index: number,
    public config: CacheConfig,
    seed: number,
  ) {
    this.name = levelName(index);
    this.sets = setsOf(config);
    this.ways = waysOf(config);
    this.blockSize = config.blockSize;
    this.blocksPerByte = 1 / config.blockSize;
    this.store = new AssociativeStore(this.sets, this.ways, CACHE_POLICIES[config.policy], seed + index);
    this.classifier = new MissClassifier(config);
  }

  get accesses(): number {
    return this.counts.reads + this.counts.writes;
  }

  get misses(): number {
    return this.counts.readMisses + this.counts.writeMisses;
  }

  blockOf(address: number): number {
    return Math.floor(address * this.blocksPerByte);
  }

  isDirty(slot: number): boolean {
    return slot < this.dirty.length && this.dirty[slot] === 1;
  }

  setDirty(slot: number, dirty: boolean): void {
    if (slot >= this.dirty.length) this.dirty = grown(this.dirty, slot + 1);
    this.dirty[slot] = dirty ? 1 : 0;
  }

  /** Makes the line dirty for a 1 and leaves it for a 0, with no branch to guess. */
  addDirt(slot: number, write: number): void {
    if (slot < this.dirty.length) this.dirty[slot] |= write;
    else this.setDirty(slot, write === 1);
  }

  lookup(address: number, write: boolean, purpose: Purpose): Lookup {
    const block = this.blockOf(address);
    const set = this.store.setOf(block);
    const tag = Math.floor(block / this.sets);
    return { level: this.index, address, write, purpose, set, tag, offset: address % this.blockSize };
  }

  placeOf(slot: number): LinePlace {
    const block = this.store.keyAt(slot);
    return {
      level: this.index,
      set: this.store.setOf(block),
      way: slot % this.ways,
      tag: Math.floor(block / this.sets),
      address: block * this.blockSize,
      size: this.blockSize,
    };
  }

  /** Null for an invalid line. */
  line(set: number, way: number): Line | null {
    const row = this.store.rowOf(set);
    const slot = row * this.ways + way;
    if (row < 0 || this.store.keyAt(slot) < 0) return null;
    const { history } = this.store;
    return {
      ...this.placeOf(slot),
      dirty: this.isDirty(slot),
      uses: history.uses(slot),
      age: history.now - history.filledAt(slot),
      idle: history.now - history.usedAt(slot),
    };
  }

  /** The way that a miss in this set would evict; -1 if the set has room or chance decides. */
  nextVictimWay(set: number): number {
    const slot = this.store.nextVictim(set);
    return slot < 0 ? -1 : slot % this.ways;
  }

  /** Takes a configuration of the same shape, and keeps contents and counters. */
  follow(config: CacheConfig, seed: number): void {
    this.config = config;
    this.store.setPolicy(CACHE_POLICIES[config.policy], seed + this.index);
    this.classifier?.follow(config);
  }

  clone(): CacheLevel {
    const copy = new CacheLevel(this.index, this.config, 0);
    copy.store = this.store.clone();
    Object.assign(copy.counts, this.counts);
    copy.classifier = this.classifier?.clone() ?? null;
    copy.dirty = this.dirty.slice();
    return copy;
  }
}
