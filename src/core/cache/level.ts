import { Removals } from '../removals';
import type { Future } from '../replacement/future';
import { AssociativeStore } from '../store/associative-store';
import { grown } from '../store/grown';
import type { Bus } from './coherence/bus';
import { CACHE_POLICIES, type CacheConfig, type CachePolicy, INSTRUCTION_CACHE, setsOf, waysOf } from './config';
import { CacheCounts } from './counts';
import type { CacheName, LinePlace } from './events';
import { DIRTY, GIVEN, PREFETCHED } from './line-state';
import { MissClassifier } from './miss-classifier';

export interface Line extends LinePlace {
  readonly dirty: boolean;
  /** A prefetch brought it, and nobody has used it yet. */
  readonly prefetched: boolean;
  readonly bytes: readonly number[] | null;
  readonly uses: number;
  /** The level's hits and fills since this line was filled, and since it was last used. */
  readonly age: number;
  readonly idle: number;
}

/** One cache's contents and counters. What goes on between caches is in `traffic.ts`. */
export class CacheLevel {
  readonly sets: number;
  readonly ways: number;
  readonly blockSize: number;
  /** Exact, since the block size is a power of two, and quicker than dividing. */
  readonly blocksPerByte: number;
  store: AssociativeStore;
  /** Per slot; see `line-state.ts`. */
  states = new Uint8Array(0);
  counts = new CacheCounts();
  /** Null once a trace has run without kinds of miss. */
  classifier: MissClassifier | null;
  removals = new Removals();
  /** Under `opt`, the future from which the lines have their next uses. */
  foreseen: Future | null = null;

  // The hierarchy wires these.
  below: CacheLevel | null = null;
  bus: Bus | null = null;
  /** Whether a level below may make this one drop a line. */
  isIncluded = false;
  /** Whether the machine has other cores. */
  hasPeers = false;

  /** The policies under which accesses were counted before the present one, and how many there were. */
  private earlier: { readonly policies: readonly CachePolicy[]; readonly accesses: number } = NO_EARLIER;
  /** By slot. Copies share the map, so it is replaced and never changed. */
  private givenBytes: ReadonlyMap<number, readonly number[]> = new Map();

  constructor(
    readonly name: string,
    /** 0 is L1, and the instruction cache beside it. */
    readonly index: number,
    readonly core: number,
    public config: CacheConfig,
    seed: number,
  ) {
    this.sets = setsOf(config);
    this.ways = waysOf(config);
    this.blockSize = config.blockSize;
    this.blocksPerByte = 1 / config.blockSize;
    this.store = new AssociativeStore(this.sets, this.ways, CACHE_POLICIES[config.policy], seed + this.serial);
    this.classifier = new MissClassifier(config);
  }

  /** A number that no other cache of the machine has. */
  get serial(): number {
    return 4 * this.core + (this.name === INSTRUCTION_CACHE ? 3 : this.index);
  }

  get cacheName(): CacheName {
    return { level: this.index, cache: this.name, core: this.hasPeers ? this.core : null };
  }

  get accesses(): number {
    return this.counts.reads + this.counts.writes;
  }

  get misses(): number {
    return this.counts.readMisses + this.counts.writeMisses;
  }

  /** The policies that the figures were counted under, in order, ending with the present one. */
  get policies(): readonly CachePolicy[] {
    const { policies } = this.earlier;
    return policies.at(-1) === this.config.policy ? policies : [...policies, this.config.policy];
  }

  get hasGivenBytes(): boolean {
    return this.givenBytes.size > 0;
  }

  blockOf(address: number): number {
    return Math.floor(address * this.blocksPerByte);
  }

  isDirty(slot: number): boolean {
    return (this.states[slot] & DIRTY) !== 0;
  }

  /** Puts a block in an empty slot, or over the victim. */
  install(slot: number, block: number, state: number, evicts: boolean): void {
    const { store } = this;
    if (evicts) store.replace(store.setOf(block), slot, block);
    else store.fill(store.setOf(block), slot, block);
    if (slot >= this.states.length) this.states = grown(this.states, slot + 1);
    this.states[slot] = state;
  }

  giveBytes(slot: number, bytes: readonly number[]): void {
    this.givenBytes = new Map(this.givenBytes).set(slot, bytes);
    this.states[slot] |= GIVEN;
  }

  bytesAt(slot: number): readonly number[] | null {
    return ((this.states[slot] & GIVEN) !== 0 && this.givenBytes.get(slot)) || null;
  }

  placeOf(slot: number, block = this.store.keyAt(slot)): LinePlace {
    return {
      level: this.index,
      cache: this.name,
      core: this.hasPeers ? this.core : null,
      set: this.store.setOf(block),
      way: slot % this.ways,
      tag: Math.floor(block / this.sets),
      address: block * this.blockSize,
      size: this.blockSize,
    };
  }

  /** -1 while the set has never been filled. */
  slotAt(set: number, way: number): number {
    const row = this.store.rowOf(set);
    return row < 0 ? -1 : row * this.ways + way;
  }

  /** Null for an invalid line. */
  line(set: number, way: number): Line | null {
    const slot = this.slotAt(set, way);
    if (this.store.keyAt(slot) < 0) return null;
    const { history } = this.store;
    return {
      ...this.placeOf(slot),
      dirty: this.isDirty(slot),
      prefetched: (this.states[slot] & PREFETCHED) !== 0,
      bytes: this.bytesAt(slot),
      uses: history.uses(slot),
      age: history.now - history.filledAt(slot),
      idle: history.now - history.usedAt(slot),
    };
  }

  /** An invalid line that still shows a tag: it was given so, or another core's write took it. */
  staleLine(set: number, way: number): LinePlace | null {
    const slot = this.slotAt(set, way);
    const block = this.store.staleKeyAt(slot);
    return block < 0 ? null : this.placeOf(slot, block);
  }

  /** The way that a miss in this set would evict; -1 if the set has room or chance decides. */
  nextVictimWay(set: number): number {
    const slot = this.store.nextVictim(set);
    return slot < 0 ? -1 : slot % this.ways;
  }

  /** Takes a configuration of the same shape, and keeps contents and counters. */
  follow(config: CacheConfig, seed: number): void {
    if (config.policy !== this.config.policy) {
      if (this.accesses > this.earlier.accesses) this.earlier = { policies: this.policies, accesses: this.accesses };
      this.foreseen = null;
    }
    this.config = config;
    this.store.setPolicy(CACHE_POLICIES[config.policy], seed + this.serial);
    this.classifier?.follow(config);
  }

  resetCounters(): void {
    this.counts = new CacheCounts();
    this.earlier = NO_EARLIER;
  }

  /** The copy is not wired. */
  clone(): CacheLevel {
    const copy = new CacheLevel(this.name, this.index, this.core, this.config, 0);
    copy.store = this.store.clone();
    copy.states = this.states.slice();
    Object.assign(copy.counts, this.counts);
    copy.classifier = this.classifier?.clone() ?? null;
    copy.removals = this.removals.clone();
    copy.foreseen = this.foreseen;
    copy.earlier = this.earlier;
    copy.givenBytes = this.givenBytes;
    return copy;
  }
}

const NO_EARLIER = { policies: [], accesses: 0 };
