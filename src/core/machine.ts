import { Hierarchy } from './cache/hierarchy';
import { invalidate } from './cache/upkeep';
import { type MachineConfig, PRESETS } from './config';
import { Directory } from './directory';
import { Emitter } from './emitter';
import type { MachineEvent } from './events';
import { Heap } from './heap/heap';
import { LatestAccess } from './latest-access';
import { bitsFor, type Range } from './numbers';
import { Pager, type PagerHost } from './paging/pager';
import { Segments } from './paging/segments';
import { physicalSize } from './paging/translation-config';
import { endHeap } from './process-heaps';
import type { ProgramState } from './program-state';
import type { WholeRun } from './replacement/future';
import type { Translation } from './translation';

/**
 * The whole simulated machine: a heap per process, paging or segments, and the caches. Commands are the functions
 * in `access.ts`, `allocation.ts`, `processes.ts` and `configure/`; each refuses before it changes anything.
 */
export class Machine implements PagerHost {
  readonly events = new Emitter<MachineEvent>();
  directory = new Directory();
  /** The current process's heap. */
  heap: Heap;
  heaps = new Map<number, Heap>();
  caches: Hierarchy;
  pager: Pager | null = null;
  segments: Segments | null = null;
  latest = new LatestAccess();
  /** How many accesses a machine without caches would have sent to memory. */
  uncachedAccesses = 0;
  uncachedCycles = 0;
  /** The last program that ran, or is running. */
  program: ProgramState | null = null;
  /** Has the last word on each new configuration. A copy does not inherit it. */
  overrule: ((wanted: MachineConfig, rebuilds: boolean) => MachineConfig) | null = null;
  /** The references that OPT may see ahead. */
  wholeRun: WholeRun | null = null;

  constructor(public config: MachineConfig = PRESETS.default) {
    this.heap = new Heap(config.heap, this.events);
    this.heaps.set(1, this.heap);
    this.caches = this.emptyCaches();
    this.clearTranslation();
  }

  /** Null while the CPU's addresses are physical. */
  get translation(): Translation | null {
    return this.pager ?? this.segments;
  }

  get process(): number {
    return this.translation?.process ?? 1;
  }

  get cycles(): number {
    return this.caches.cycles + (this.translation?.cycles ?? 0);
  }

  /** The size of the space that `read` and `write` address. */
  get addressSpace(): number {
    return this.translation?.virtualSize ?? this.heap.size;
  }

  dropLines(frame: Range, reason: 'page-in' | 'page-out', page: number): void {
    invalidate(this.caches, frame, { reason, subject: page });
  }

  clearHeap(): void {
    this.program = null;
    this.directory = new Directory();
    this.heap = new Heap(this.config.heap, this.events);
    this.heaps = new Map([[1, this.heap]]);
    this.clearPaging();
  }

  /** Also ends every process but the first, and clears the caches, which held the old addresses. */
  clearPaging(): void {
    for (const process of [...this.heaps.keys()]) if (process !== 1) endHeap(this, process);
    this.heap = this.heaps.get(1) ?? new Heap(this.config.heap, this.events);
    this.heaps = new Map([[1, this.heap]]);
    this.clearTranslation();
    this.clearCaches();
  }

  /** Time starts again too, since its averages are per cache access. */
  clearCaches(): void {
    this.caches = this.emptyCaches();
    this.latest = new LatestAccess();
    this.clearTime();
  }

  /** Keeps all contents. */
  resetCounters(): void {
    for (const heap of this.heaps.values()) heap.resetCounters();
    this.translation?.resetCounters();
    this.caches.resetCounters();
    this.clearTime();
  }

  /** A copy with the same state and no subscribers. */
  clone(): Machine {
    const copy = new Machine({ ...this.config, caches: [], paging: null, segments: null });
    copy.config = this.config;
    copy.program = this.program?.clone() ?? null;
    copy.wholeRun = this.wholeRun?.clone() ?? null;
    copy.directory = this.directory.clone();
    copy.heaps = new Map([...this.heaps].map(([process, heap]) => [process, heap.clone(copy.events)]));
    copy.heap = copy.heaps.get(this.process) as Heap;
    copy.caches = this.caches.clone(copy);
    copy.pager = this.pager?.clone(copy) ?? null;
    copy.segments = this.segments?.clone(copy.events) ?? null;
    Object.assign(copy.latest, this.latest);
    copy.uncachedAccesses = this.uncachedAccesses;
    copy.uncachedCycles = this.uncachedCycles;
    return copy;
  }

  private clearTranslation(): void {
    const { paging, segments } = this.config;
    this.pager = paging && new Pager(paging, this);
    this.segments = segments && new Segments(segments, this.events);
  }

  private clearTime(): void {
    this.uncachedAccesses = 0;
    this.uncachedCycles = 0;
    if (this.translation) this.translation.cycles = 0;
  }

  private emptyCaches(): Hierarchy {
    return new Hierarchy(this.config, this);
  }
}

/** The width of the addresses that the caches see. */
export function physicalBits(config: MachineConfig): number {
  return bitsFor(physicalSize(config) ?? config.heap.size);
}
