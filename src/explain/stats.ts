// What `stats` prints: the report's figures as text.

import type { Figures } from '../core/report';
import type { TraceSummary } from '../traces/run';
import { cacheStats } from './cache/stats';
import { counted, decimal, grouped } from './format';
import { heapStats } from './heap/stats';
import { pagingStats } from './paging/stats';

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

function accessStats(all: Figures): string[] {
  return [...cacheStats(all), '', ...(all.vm || all.segments ? [...pagingStats(all), ''] : []), ...timeStats(all)];
}

export function allStats(all: Figures): string[] {
  return [...heapStats(all), '', ...accessStats(all)];
}

export function traceResult({ format, records, skippedInstructions }: TraceSummary): string {
  const skipped = counted(skippedInstructions, 'instruction fetch', 'instruction fetches');
  return `Ran ${counted(records, `${format} record`)}${skippedInstructions > 0 ? ` and skipped ${skipped}` : ''}`;
}

/** The part of the report that a trace of this format bears on. */
export function traceStats(all: Figures, summary: TraceSummary): string[] {
  if (summary.holds === 'allocations') return heapStats(all);
  if (summary.holds === 'pages') return [...pagingStats(all), '', ...timeStats(all)];
  return accessStats(all);
}
