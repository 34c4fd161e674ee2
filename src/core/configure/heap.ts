// The commands that set the heap up.

import { type AllocatorName, kindOf } from '../heap/allocators';
import type { HeapConfig } from '../heap/config';
import { sizeWithWalls } from '../heap/geometry';
import type { Machine } from '../machine';
import { isPowerOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { adjust, rebuild } from './apply';

type Shape = Pick<HeapConfig, 'size' | 'givenHoles'>;

/** An allocator that was chosen earlier, and cannot halve the new heap, gives way to first fit. */
function initHeap(machine: Machine, shape: Shape, allocator: AllocatorName | undefined): void {
  const { config } = machine;
  const kept = config.heap.allocator;
  const lack = shape.givenHoles
    ? 'a heap in one piece'
    : !isPowerOfTwo(shape.size) && `a power of two and ${shape.size} is none`;
  const fallsBack = !allocator && kindOf(config.heap).halves && lack;
  const heap = { ...config.heap, ...shape, allocator: allocator ?? (fallsBack ? 'first_fit' : kept) };
  rebuild(machine, { ...config, heap }, 'memory');
  if (fallsBack)
    machine.events.warn(`${kept === 'slab' ? 'Slab' : 'Buddy'} needs ${lack}, so the heap uses first_fit.`);
}

export function initMemory(machine: Machine, size: number, allocator?: AllocatorName): void {
  initHeap(machine, { size, givenHoles: null }, allocator);
}

export function initHoles(machine: Machine, sizes: readonly number[], allocator?: AllocatorName): void {
  if (sizes.includes(0)) throw new Refusal('A hole needs at least 1 byte, so size 0 is refused; leave it out.');
  initHeap(machine, { size: sizeWithWalls(sizes), givenHoles: sizes.length > 1 ? sizes : null }, allocator);
}

export function setAllocator(machine: Machine, allocator: AllocatorName): void {
  adjust(machine, { ...machine.config, heap: { ...machine.config.heap, allocator } }, 'allocator');
}

export type HeapChange = 'memory' | 'allocator';
