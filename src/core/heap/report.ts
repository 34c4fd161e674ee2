import { share } from '../numbers';
import type { Heap } from './heap';

export function heapFigures(heap: Heap) {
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

export function heapLists<List>(heap: Heap, list: (entries: Iterable<object>) => List) {
  return { blocks: list(heap.blocks.values()), holes: list(heap.holes.slice()) };
}
