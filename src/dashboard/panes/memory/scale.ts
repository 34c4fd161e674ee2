// Which bytes each cell of the memory bar stands for.

import type { MachineConfig } from '../../../core/config';
import type { Part } from '../../../core/heap/block';
import { roundedUp } from '../../../core/heap/geometry';
import type { Heap } from '../../../core/heap/heap';
import { ceilPowerOfTwo, endOf, type Range } from '../../../core/numbers';
import { times } from '../../drawing/arrange';

/** A run of cells, and the bytes that it stands for. */
export interface Run extends Range {
  /** It may reach into other rows. Null where parts outnumber the cells, and a run is one cell with many. */
  readonly part: Part | null;
  readonly first: number;
  readonly cells: number;
}

/** One row of the bar. */
export interface Scale extends Range {
  readonly runs: readonly Run[];
  /** How many of its bytes are drawn to scale. The rest, the unused top of a large heap, is squeezed. */
  readonly scaled: number;
}

export const SQUEEZED_CELLS = 8;
const LARGE_HEAP = 16 * 1024;

/** It only grows, so the picture does not jump on `free`. */
function bytesToScale({ counts, size, config }: Heap): number {
  const reached = counts.highestAddress;
  const isMostlyUnused = size > LARGE_HEAP && reached > 0 && reached * 8 <= size && !config.givenHoles;
  return isMostlyUnused ? ceilPowerOfTwo(reached + 1) : size;
}

/** Starts as near the wanted ones as a least width allows. */
function spread(wanted: readonly number[], cells: number, least: number): number[] {
  const starts = [0, ...wanted.slice(1), cells];
  for (let index = 1; index < wanted.length; index++)
    starts[index] = Math.max(starts[index], starts[index - 1] + least);
  for (let index = wanted.length - 1; index > 0; index--)
    starts[index] = Math.min(starts[index], starts[index + 1] - least);
  return starts;
}

/** The parts that have bytes in the range, or null if they are more than `most`. */
export function partsIn(heap: Heap, range: Range, most: number): Part[] | null {
  const parts: Part[] = [];
  for (const part of heap.parts(range.address)) {
    if (part.address >= endOf(range)) break;
    if (parts.push(part) > most) return null;
  }
  return parts;
}

export function scaleOf(heap: Heap, range: Range, cells: number, scaled = range.size): Scale {
  const { address, size } = range;
  const toScale = scaled < size ? cells - SQUEEZED_CELLS : cells;
  const parts = partsIn(heap, range, cells);
  const edgeOfCell = (cell: number) =>
    cell <= toScale
      ? Math.floor((cell * scaled) / toScale)
      : scaled + Math.floor(((cell - toScale) * (size - scaled)) / SQUEEZED_CELLS);
  const edges = [...(parts?.map((part) => Math.max(0, part.address - address)) ?? times(cells, edgeOfCell)), size];
  const wanted = edges.slice(0, -1).map((edge) => Math.round((Math.min(edge, scaled) * toScale) / scaled));
  // Small blocks get room for their names while there is plenty.
  const starts = spread(wanted, cells, wanted.length * 6 <= cells ? 2 : 1);
  const runs = wanted.map((_, index) => ({
    part: parts?.[index] ?? null,
    address: address + edges[index],
    size: edges[index + 1] - edges[index],
    first: starts[index],
    cells: starts[index + 1] - starts[index],
  }));
  return { address, size, runs, scaled };
}

/** The next number with at most two leading digits, or three leading bits. */
function roundInRadix(value: number, radix: MachineConfig['radix']): number {
  const step = radix === 'dec' ? 10 ** (`${value}`.length - 2) : ceilPowerOfTwo(value) / 8;
  return roundedUp(value, Math.max(1, step));
}

/** Up to `count` rows, each starting at a round address. The last may be shorter. */
export function rowsOfBar(heap: Heap, radix: MachineConfig['radix'], width: number, count: number): Scale[] {
  const total = bytesToScale(heap);
  const each = count === 1 ? total : roundInRadix(Math.ceil(total / count), radix);
  return times(Math.ceil(total / each), (row) => {
    const address = row * each;
    const scaled = Math.min(each, total - address);
    const size = address + each >= total ? heap.size - address : each;
    const cells = scaled < size ? width : Math.max(1, Math.round((width * scaled) / each));
    return scaleOf(heap, { address, size }, cells, scaled);
  });
}

/** The cell that shows an address, or the nearest. */
export function cellOf({ runs }: Scale, at: number): number {
  const { address, size, first, cells } = runs.find((run) => at < endOf(run)) ?? runs[runs.length - 1];
  return first + Math.max(0, Math.min(cells - 1, Math.floor(((at - address) * cells) / Math.max(1, size))));
}

export const widthOf = ({ runs }: Scale) => runs[runs.length - 1].first + runs[runs.length - 1].cells;
