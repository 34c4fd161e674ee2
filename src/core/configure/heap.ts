// The commands that set the heap up.

import type { AllocatorName } from '../heap/allocators';
import type { Machine } from '../machine';
import { isPowerOfTwo } from '../numbers';
import { adjust, asked, rebuild } from './apply';

export function initMemory(machine: Machine, size: number, allocator?: AllocatorName): void {
  const config = asked(machine);
  const fallsBack = !allocator && config.heap.allocator === 'buddy' && !isPowerOfTwo(size);
  const heap = { ...config.heap, size, allocator: allocator ?? (fallsBack ? 'first_fit' : config.heap.allocator) };
  rebuild(machine, { ...config, heap }, 'memory');
  if (fallsBack) machine.events.warn(`Buddy needs a power of two and ${size} is none, so the heap uses first_fit.`);
}

export function setAllocator(machine: Machine, allocator: AllocatorName): void {
  adjust(machine, { ...asked(machine), heap: { ...asked(machine).heap, allocator } }, 'allocator');
}

export type HeapChange = 'memory' | 'allocator';
