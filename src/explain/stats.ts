// What `stats` prints: the report's figures as text.

import type { Figures } from '../core/report';
import type { TraceSummary } from '../traces/run';
import { PAGING_IS_OFF } from './dump';
import { aligned, bytes, counted, decimal, grouped, percent } from './format';

export function heapStats({ heap }: Figures): string[] {
  return [
    `Allocator: ${heap.allocator}`,
    `Total memory: ${heap.size}`,
    `Used memory: ${heap.used}`,
    `Requested memory: ${heap.requested}`,
    `Free memory: ${heap.free}`,
    `Utilization: ${percent(heap.utilization, 2)}`,
    `External fragmentation: ${percent(heap.externalFragmentation, 2)}`,
    `Internal fragmentation: ${heap.internalFragmentation} (${percent(heap.internalFragmentationShare, 2)} of used)`,
    `Largest hole: ${heap.largestFree}`,
    `Blocks: ${heap.blockCount}, holes: ${heap.holeCount}, holes examined: ${heap.holesExamined}`,
    `Allocations: ${heap.allocations}, frees: ${heap.frees}, reallocs: ${heap.reallocs}, failures: ${heap.failures}`,
    `Success rate: ${percent(heap.successRate, 2)}`,
    `Peak requested: ${heap.peakRequested}, highest address reached: ${heap.highestAddress} (${percent(heap.peakUtilization, 2)})`,
  ];
}

type CacheFigures = Figures['caches'][number];

const kind = (count: number | null) => (count === null ? '-' : grouped(count));

const CACHE_ROWS: Record<string, (cache: CacheFigures) => string> = {
  Cache: (cache) => cache.name,
  Size: (cache) => bytes(cache.size),
  'Block, ways, policy': (cache) => `${bytes(cache.blockSize)}, ${cache.ways}, ${cache.policy}`,
  Accesses: (cache) => grouped(cache.accesses),
  Hits: (cache) => grouped(cache.hits),
  Misses: (cache) => grouped(cache.misses),
  '  compulsory': (cache) => kind(cache.compulsory),
  '  capacity': (cache) => kind(cache.capacity),
  '  conflict': (cache) => kind(cache.conflict),
  'Hit ratio': (cache) => percent(cache.hitRatio, 2),
  'Local miss ratio': (cache) => percent(cache.missRatio, 2),
  'Global miss ratio': (cache) => percent(cache.globalMissRatio, 2),
  Evictions: (cache) => grouped(cache.evictions),
  'Write-backs': (cache) => grouped(cache.writebacks),
  Invalidations: (cache) => grouped(cache.invalidations),
  'Bytes fetched': (cache) => grouped(cache.bytesFetched),
  'Bytes written': (cache) => grouped(cache.bytesWritten),
};

export function cacheStats({ caches, servedBy }: Figures): string[] {
  const rows = Object.entries(CACHE_ROWS).map(([label, cell]) => [label, ...caches.map(cell)]);
  const served = Object.entries(servedBy).map(([name, count]) => `${name} ${grouped(count)}`);
  const unclassified = caches.some((cache) => cache.compulsory === null);
  return [
    ...(caches.length > 0 ? aligned(rows) : ['No caches']),
    ...(unclassified ? ['A trace works out the kinds of miss only with --classify.'] : []),
    `Served by: ${served.join(', ')}`,
  ];
}

export function pagingStats({ vm }: Figures): string[] {
  if (!vm) return [PAGING_IS_OFF];
  const tlb = `${counted(vm.tlbHits, 'hit')}, ${counted(vm.tlbMisses, 'miss', 'misses')}`;
  return [
    `Paging: ${vm.policy}, ${counted(vm.frames, 'frame')} of ${bytes(vm.pageSize)}`,
    `Page accesses: ${grouped(vm.accesses)}`,
    `Page hits: ${grouped(vm.hits)} (${percent(vm.hitRate, 2)})`,
    `Page faults: ${grouped(vm.faults)} (${percent(vm.faultRate, 2)})`,
    `Page evictions: ${grouped(vm.evictions)}, written to disk: ${grouped(vm.writebacks)}`,
    vm.tlbEntries > 0 ? `TLB: ${tlb} (hit rate ${percent(vm.tlbHitRate, 2)})` : 'TLB: none',
    `Page tables: ${bytes(vm.tableBytes)} in ${counted(vm.tables, 'table')}; flat, ${bytes(vm.flatTableBytes)}`,
  ];
}

export function timeStats(all: Figures): string[] {
  const counts = `${grouped(all.accesses)} accesses with caches and ${grouped(all.accessesWithoutCaches)} without`;
  return [
    `Time: ${counted(all.cycles, 'cycle')}, ${decimal(all.averageCycles)} per access`,
    `Without caches: ${counted(all.cyclesWithoutCaches, 'cycle')}, ${decimal(all.averageCyclesWithoutCaches)} per access`,
    ...(all.accesses === all.accessesWithoutCaches
      ? []
      : [`Some straddled blocks, which makes ${counts}; compare the totals.`]),
  ];
}

export function allStats(all: Figures): string[] {
  return [
    ...heapStats(all),
    '',
    ...cacheStats(all),
    '',
    ...(all.vm ? [...pagingStats(all), ''] : []),
    ...timeStats(all),
  ];
}

export function traceResult({ format, records, skippedInstructions }: TraceSummary): string {
  const skipped = counted(skippedInstructions, 'instruction fetch', 'instruction fetches');
  return `Ran ${counted(records, `${format} record`)}${skippedInstructions > 0 ? ` and skipped ${skipped}` : ''}`;
}

/** The part of the report that a trace of this format bears on. */
export function traceStats(all: Figures, summary: TraceSummary): string[] {
  if (summary.format === 'rep') return heapStats(all);
  return [...cacheStats(all), '', ...(all.vm ? [...pagingStats(all), ''] : []), ...timeStats(all)];
}
