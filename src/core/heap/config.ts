import { LIMITS } from '../limits';
import { isPowerOfTwo, nearestPowersOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { type AllocatorName, kindOf } from './allocators';

export interface HeapConfig {
  readonly size: number;
  readonly allocator: AllocatorName;
  readonly minBlock: number;
}

export const HEAP_DEFAULTS: HeapConfig = { size: 1024, allocator: 'first_fit', minBlock: 1 };

export function checkHeap({ size, allocator, minBlock }: HeapConfig): void {
  if (size < 1) throw new Refusal('The heap needs at least 1 byte; try init memory 1024.');
  if (size > LIMITS.addressSpace) throw new Refusal('That heap is past the limit of 2^48 bytes (256T).');
  if (kindOf({ allocator }).halves && !isPowerOfTwo(size)) {
    throw new Refusal(
      `Buddy needs a heap whose size is a power of two, and ${size} is not; try ${nearestPowersOfTwo(size)}.`,
    );
  }
  if (!isPowerOfTwo(minBlock)) {
    throw new Refusal(`min-block must be a power of two, and ${minBlock} is not; try ${nearestPowersOfTwo(minBlock)}.`);
  }
  if (minBlock > size) {
    throw new Refusal(`min-block ${minBlock} would be larger than the heap of ${size} B; set a smaller one.`);
  }
}
