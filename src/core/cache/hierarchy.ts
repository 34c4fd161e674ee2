import type { EventSink } from '../emitter';
import type { WholeRun } from '../replacement/future';
import { type AccessKind, type Direction, FETCH, READ } from './access-kind';
import { Bus } from './coherence/bus';
import { PROTOCOLS } from './coherence/protocols';
import { type CacheConfig, INSTRUCTION_CACHE, levelName } from './config';
import type { CacheEvent } from './events';
import { CacheLevel } from './level';
import type { Requests } from './requests';
import { type CacheSystemConfig, problemOnBus } from './system-config';
import { accessMemory, lookUp } from './traffic';

interface HierarchyConfig extends CacheSystemConfig {
  readonly seed: number;
  readonly memoryLatency: number;
}

/** What the caches need of the machine around them. */
interface CacheHost {
  readonly events: EventSink<CacheEvent>;
  readonly wholeRun: WholeRun | null;
}

/** How the CPU's latest access fared with its first block. */
class LatestLookup {
  /** -1 before the first. */
  address = -1;
  kind: AccessKind = READ;
  hit = false;
  /** -1 unless it read a line that was given bytes. */
  byte = -1;
}

/**
 * All the caches, and where the CPU's accesses enter them.
 *
 *    core 0      core 1
 *   L1i  L1     L1i  L1
 *    │    └──────│────┴── bus
 *    └───────────┴────┬──
 *                     L2 ── L3 ── memory
 */
export class Hierarchy {
  readonly events: EventSink<CacheEvent>;
  all: readonly CacheLevel[] = [];
  /** Core 0's L1, and the levels below it. */
  levels: readonly CacheLevel[] = [];
  /** By core. */
  l1s: readonly CacheLevel[] = [];
  instructionCaches: readonly CacheLevel[] = [];
  bus: Bus | null = null;
  /** The running core, and its L1. */
  core = 0;
  top: CacheLevel | null = null;
  memoryLatency: number;

  /** Per level and then for memory, how many of the CPU's accesses went that deep and no deeper. */
  served: Float64Array;
  cycles = 0;
  latest = new LatestLookup();
  /** The deepest level that the latest access reached on its own path; memory is `levels.length`. */
  deepest = 0;
  /** Above 0 inside a write-back, a forwarded write or a prefetch, which cost the CPU nothing. */
  buffered = 0;
  /** During a burst, where a level's requests wait for the one below; see `deferring.ts`. */
  deferred: Requests | null = null;

  constructor(
    private config: HierarchyConfig,
    readonly host: CacheHost,
  ) {
    this.events = host.events;
    this.memoryLatency = config.memoryLatency;
    this.served = new Float64Array(config.caches.length + 1);
    this.wire(config.caches.map((cache, index) => new CacheLevel(levelName(index), index, 0, cache, config.seed)));
    this.addCores();
  }

  /** An access by the running core to a physical address. One that `continues` another began on an earlier page. */
  access(address: number, size: number, kind: AccessKind, continues = false): void {
    const cache = this.firstFor(kind);
    if (cache === null) {
      accessMemory(this, address, size, (kind & 1) as Direction, 'cpu');
      this.served[0]++;
      return;
    }
    if (!continues && cache.blockOf(address) === cache.blockOf(address + size - 1)) {
      this.accessFirstBlock(cache, address, size, kind);
    } else {
      this.accessBlocks(cache, address, size, kind, continues);
    }
  }

  /** The start of an access, which `latest` then describes. */
  accessFirstBlock(cache: CacheLevel, address: number, size: number, kind: AccessKind): void {
    const { latest } = this;
    latest.address = address;
    latest.kind = kind;
    latest.byte = -1;
    latest.hit = this.accessBlock(cache, address, size, kind);
  }

  /** The cache to which the running core sends this kind of access. */
  firstFor(kind: AccessKind): CacheLevel | null {
    return kind === FETCH && this.instructionCaches.length > 0 ? this.instructionCaches[this.core] : this.top;
  }

  runOn(core: number): void {
    this.core = core;
    this.top = core < this.l1s.length ? this.l1s[core] : null;
  }

  /** A level's figures, summed over the cores. */
  totalsAt(level: number): { accesses: number; misses: number } {
    const caches = level === 0 ? this.l1s : this.levels.slice(level, level + 1);
    const sum = (key: 'accesses' | 'misses') => caches.reduce((total, cache) => total + cache[key], 0);
    return { accesses: sum('accesses'), misses: sum('misses') };
  }

  stopClassifying(): void {
    for (const cache of this.all) cache.classifier = null;
  }

  resetCounters(): void {
    for (const cache of this.all) cache.resetCounters();
    this.bus?.resetCounters();
    this.served.fill(0);
    this.cycles = 0;
  }

  /** Takes a configuration of the same shapes, perhaps with more cores, and keeps contents and counters. */
  follow(config: HierarchyConfig): void {
    this.config = config;
    this.memoryLatency = config.memoryLatency;
    for (const cache of this.all) cache.follow(this.configOf(cache.name, cache.index), config.seed);
    if (this.bus) this.bus.latency = config.busLatency;
    this.addCores();
  }

  /** Puts even a lone L1 on a bus, so that cores which join later find its copies accounted for. */
  openBus(): void {
    if (this.bus !== null || problemOnBus(this.config.caches[0]) !== null) return;
    this.bus = new Bus(this, PROTOCOLS[this.config.protocol], this.config.busLatency);
    this.wire(this.all);
  }

  clone(host: CacheHost): Hierarchy {
    const copy = new Hierarchy({ ...this.config, caches: [] }, host);
    copy.config = this.config;
    copy.core = this.core;
    copy.wire(this.all.map((cache) => cache.clone()));
    copy.bus = this.bus?.clone(copy) ?? null;
    copy.wire(copy.all);
    copy.served = this.served.slice();
    copy.cycles = this.cycles;
    Object.assign(copy.latest, this.latest);
    return copy;
  }

  private accessBlocks(cache: CacheLevel, address: number, size: number, kind: AccessKind, continues: boolean): void {
    for (let at = address, end = address + size; at < end; ) {
      const next = Math.min(end, (cache.blockOf(at) + 1) * cache.blockSize);
      if (at === address && !continues) this.accessFirstBlock(cache, at, next - at, kind);
      else this.accessBlock(cache, at, next - at, kind);
      at = next;
    }
  }

  private accessBlock(cache: CacheLevel, address: number, size: number, kind: AccessKind): boolean {
    this.deepest = 0;
    const hit = lookUp(this, cache, address, size, (kind & 1) as Direction, 'cpu');
    this.served[this.deepest]++;
    return hit;
  }

  private configOf(name: string, index: number): CacheConfig {
    return (name === INSTRUCTION_CACHE && this.config.instructionCache) || this.config.caches[index];
  }

  private addCores(): void {
    const { cores, instructionCache, seed } = this.config;
    if (this.levels.length === 0) return;
    const added: CacheLevel[] = [];
    const add = (name: string, had: number) => {
      for (let core = had; core < cores; core++)
        added.push(new CacheLevel(name, 0, core, this.configOf(name, 0), seed));
    };
    add(levelName(0), this.l1s.length);
    if (instructionCache) add(INSTRUCTION_CACHE, this.instructionCaches.length);
    if (this.levels[0].classifier === null) for (const cache of added) cache.classifier = null;
    if (cores > 1) this.openBus();
    this.wire([...this.all, ...added]);
  }

  private wire(caches: readonly CacheLevel[]): void {
    this.all = caches.toSorted((one, other) => one.index - other.index || one.serial - other.serial);
    this.instructionCaches = this.all.filter(({ name }) => name === INSTRUCTION_CACHE);
    this.l1s = this.all.filter(({ name }) => name === levelName(0));
    this.levels = this.all.filter(({ name, core }) => core === 0 && name !== INSTRUCTION_CACHE);
    for (const cache of this.all) {
      cache.below = this.levels[cache.index + 1] ?? null;
      cache.isIncluded = this.levels.slice(cache.index + 1).some(({ config }) => config.inclusive);
      cache.hasPeers = cache.index === 0 && this.l1s.length > 1;
    }
    for (const l1 of this.l1s) this.bus?.connect(l1);
    this.runOn(this.core);
  }
}
