import type { Figures } from '../../core/report';
import { percent } from '../format';

export function heapStats({ heap }: Figures): string[] {
  return [
    `Allocator: ${heap.allocator}`,
    `Total memory: ${heap.size}`,
    `Used memory: ${heap.used}`,
    `Requested memory: ${heap.requested}`,
    `Free memory: ${heap.free}`,
    ...(heap.reserved > 0 ? [`Reserved memory: ${heap.reserved}`] : []),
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
