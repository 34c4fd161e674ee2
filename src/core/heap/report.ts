import { share } from '../numbers';
import type { Heap } from './heap';

export function heapFigures(heap: Heap) {
  const { size, used, requested, free, reserved, counts, allocator } = heap;
  const { header, footer, align, minHole, listOrder, coalesce } = heap.layout;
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
    reserved,
    header,
    footer,
    align,
    minHole,
    listOrder,
    coalesce,
    slabSize: heap.config.slabSize,
    slabCount: allocator.family === 'slab' ? allocator.slabCount : 0,
  };
}

export function heapLists<List>(heap: Heap, list: (entries: Iterable<object>) => List) {
  const freeList = Array.from(heap.allocator.listed(), ({ address }) => address);
  return { blocks: list(heap.blocks.values()), holes: list(heap.holes.slice()), freeList };
}
