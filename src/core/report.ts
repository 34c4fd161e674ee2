// The machine's figures as plain data. Keys may be added, but never renamed or removed.

import type { CacheLevel } from './cache/level';
import type { Heap } from './heap/heap';
import type { Machine } from './machine';
import { share } from './numbers';
import { ENTRY_BYTES } from './paging/page-table';
import type { Pager } from './paging/pager';

function heapFigures(heap: Heap) {
  const { size, used, requested, free, counts } = heap;
  return {
    size,
    allocator: heap.config.allocator,
    minBlock: heap.config.minBlock,
    used,
    requested,
    free,
    largestFree: heap.holes.largest,
    utilization: share(used, size),
    externalFragmentation: heap.externalFragmentation,
    internalFragmentation: used - requested,
    internalFragmentationShare: share(used - requested, used),
    ...counts,
    successRate: share(counts.allocations, counts.allocations + counts.failures),
    peakUtilization: share(counts.peakRequested, counts.highestAddress),
    blockCount: heap.blockCount,
    holeCount: heap.holes.count,
  };
}

function cacheFigures(level: CacheLevel, cpuAccesses: number) {
  const { name, sets, ways, accesses, misses, config, counts } = level;
  const kind = (count: number) => (level.classifier ? count : null);
  return {
    name,
    size: config.size,
    blockSize: config.blockSize,
    ways,
    sets,
    policy: config.policy,
    writeBack: config.writeBack,
    writeAllocate: config.writeAllocate,
    latency: config.latency,
    accesses,
    hits: accesses - misses,
    misses,
    hitRatio: share(accesses - misses, accesses),
    missRatio: share(misses, accesses),
    globalMissRatio: share(misses, cpuAccesses),
    ...counts,
    compulsory: kind(counts.compulsory),
    capacity: kind(counts.capacity),
    conflict: kind(counts.conflict),
  };
}

function pagingFigures(pager: Pager) {
  const { accesses, counts, config } = pager;
  const tables = [...pager.tables.values()];
  return {
    virtualSize: pager.virtualSize,
    pageSize: config.pageSize,
    frames: config.frames,
    policy: config.policy,
    tlbEntries: config.tlbEntries,
    levels: config.levels,
    process: pager.process,
    processes: tables.length,
    accesses,
    ...counts,
    hitRate: share(counts.hits, accesses),
    faultRate: share(counts.faults, accesses),
    tlbHitRate: share(counts.tlbHits, counts.tlbHits + counts.tlbMisses),
    tables: tables.flatMap((table) => table.tablesPerLevel).reduce((sum, count) => sum + count),
    tableBytes: tables.reduce((sum, table) => sum + table.bytes, 0),
    flatTableBytes: tables.length * config.pages * ENTRY_BYTES,
  };
}

/** Every figure of the report, without its lists: quick at any size. */
export function figures(machine: Machine) {
  const { caches, pager, cycles } = machine;
  const accesses = caches.served.reduce((sum, count) => sum + count);
  const names = [...caches.levels.map((level) => level.name), 'memory'];
  const cyclesWithoutCaches = machine.uncachedCycles + (pager?.cycles ?? 0);
  return {
    version: 1,
    heap: heapFigures(machine.heap),
    caches: caches.levels.map((level) => cacheFigures(level, accesses)),
    vm: pager && pagingFigures(pager),
    servedBy: Object.fromEntries(names.map((name, level) => [name, caches.served[level]])),
    accesses,
    cycles,
    averageCycles: share(cycles, accesses),
    accessesWithoutCaches: machine.uncachedAccesses,
    cyclesWithoutCaches,
    averageCyclesWithoutCaches: share(cyclesWithoutCaches, machine.uncachedAccesses),
  };
}

export type Figures = ReturnType<typeof figures>;

function* residentPages({ frames }: Pager) {
  for (let number = 0; number < frames.filled; number++) {
    const held = frames.at(number);
    if (held) yield { process: held.process, page: held.page, frame: held.frame, dirty: held.dirty };
  }
}

/** The whole report. `list` says what to make of its lists, which may have millions of entries. */
function withLists<List>(machine: Machine, list: (entries: Iterable<object>) => List) {
  const all = figures(machine);
  const { heap, pager } = machine;
  return {
    ...all,
    heap: { ...all.heap, blocks: list(heap.blocks.values()), holes: list(heap.holes.slice()) },
    vm: all.vm && pager && { ...all.vm, pages: list(residentPages(pager)) },
  };
}

export const report = (machine: Machine) => withLists(machine, (entries) => [...entries]);

/** A report whose lists can be read once, and are never held whole. */
export const streamedReport = (machine: Machine) => withLists(machine, (entries) => entries);
