// Which bytes each cell of the memory bar stands for.

import type { Heap } from '../../../core/heap/heap';
import { ceilPowerOfTwo, endOf, type Range } from '../../../core/numbers';
import { times } from '../../drawing/arrange';

/** A run of cells: one block or hole or, when they outnumber the cells, a stretch of many. */
interface Run {
  readonly part: Range;
  readonly first: number;
  readonly cells: number;
}

export interface Scale {
  readonly runs: readonly Run[];
  /** True when each run is one cell, and holds many blocks and holes. */
  readonly crowded: boolean;
  /** How much of the heap is drawn to scale. */
  readonly extent: number;
  /** The cell after which the unused top of a large heap is squeezed, or null. */
  readonly breakAt: number | null;
}

export const SQUEEZED_CELLS = 8;
const LARGE_HEAP = 16 * 1024;

/** It only grows, so the picture does not jump on `free`. */
function extentOf(heap: Heap): number {
  const reached = heap.counts.highestAddress;
  return heap.size > LARGE_HEAP && reached > 0 && reached * 8 <= heap.size ? ceilPowerOfTwo(reached + 1) : heap.size;
}

/** Starts as near the wanted ones as a least width allows. */
export function spread(wanted: readonly number[], cells: number, least: number): number[] {
  const starts = [0, ...wanted.slice(1), cells];
  for (let index = 1; index < wanted.length; index++)
    starts[index] = Math.max(starts[index], starts[index - 1] + least);
  for (let index = wanted.length - 1; index > 0; index--)
    starts[index] = Math.min(starts[index], starts[index + 1] - least);
  return starts;
}

export function scaleOf(heap: Heap, cells: number): Scale {
  const extent = extentOf(heap);
  const scaled = extent < heap.size ? cells - SQUEEZED_CELLS : cells;
  const breakAt = scaled < cells ? scaled : null;
  if (heap.blockCount + heap.holes.count > cells) {
    const edge = (cell: number) =>
      cell <= scaled
        ? Math.floor((cell * extent) / scaled)
        : extent + Math.floor(((cell - scaled) * (heap.size - extent)) / SQUEEZED_CELLS);
    const stretch = (cell: number) => ({ address: edge(cell), size: edge(cell + 1) - edge(cell) });
    return {
      runs: times(cells, (first) => ({ part: stretch(first), first, cells: 1 })),
      crowded: true,
      extent,
      breakAt,
    };
  }
  const parts = Array.from(heap.parts(), (part) => (part.kind === 'block' ? part.block : part));
  const wanted = parts.map(({ address }) => Math.round((Math.min(address, extent) * scaled) / extent));
  // Small blocks get room for their names while there is plenty.
  const starts = spread(wanted, cells, parts.length * 6 <= cells ? 2 : 1);
  const runs = parts.map((part, index) => ({ part, first: starts[index], cells: starts[index + 1] - starts[index] }));
  return { runs, crowded: false, extent, breakAt };
}

/** The cell that shows an address. */
export function cellOf({ runs }: Scale, address: number): number {
  const { part, first, cells } = runs.find((run) => address < endOf(run.part)) ?? runs[runs.length - 1];
  return first + Math.max(0, Math.min(cells - 1, Math.floor(((address - part.address) * cells) / part.size)));
}
