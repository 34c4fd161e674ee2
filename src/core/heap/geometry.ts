// The sizes and bounds that a layout gives to blocks and to a new heap.

import { endOf, type Range } from '../numbers';
import type { ReservedPart } from './block';
import type { HeapConfig } from './config';

export const roundedUp = (value: number, step: number) => Math.ceil(value / step) * step;

export function blockSizeFor({ minBlock, header, footer, minHole, align }: HeapConfig, requested: number): number {
  return roundedUp(Math.max(roundedUp(requested, minBlock) + header + footer, minHole), align);
}

export const commonDivisor = (one: number, other: number): number =>
  other === 0 ? one : commonDivisor(other, one % other);

/** Walls of this size keep every address as round as the holes' sizes are. */
export const wallSize = (holes: readonly number[]) => holes.reduce(commonDivisor);

export const sizeWithWalls = (holes: readonly number[]) =>
  holes.reduce((sum, size) => sum + size, (holes.length - 1) * wallSize(holes));

/** A heap before its first block, in address order. */
export interface Ground {
  readonly holes: readonly Range[];
  readonly reserved: readonly ReservedPart[];
}

/** Each hole is trimmed, so that a block at its start has an aligned payload and its size is aligned too. */
export function groundOf({ size: heapSize, givenHoles, header, align }: HeapConfig): Ground {
  const sizes = givenHoles ?? [heapSize];
  const wall = wallSize(sizes);
  const holes: Range[] = [];
  const reserved: ReservedPart[] = [];
  const reserve = (address: number, end: number, use: ReservedPart['use']) => {
    if (end > address) reserved.push({ kind: 'reserved', address, size: end - address, use });
  };
  let start = 0;
  for (const size of sizes) {
    const end = start + size;
    const address = Math.min(end, roundedUp(start + header, align) - header);
    const hole = { address, size: end - address - ((end - address) % align) };
    if (hole.size > 0) holes.push(hole);
    reserve(start, address, 'alignment');
    reserve(endOf(hole), end, 'alignment');
    start = Math.min(heapSize, end + wall);
    reserve(end, start, 'wall');
  }
  return { holes, reserved };
}
