import { LIMITS } from '../limits';
import { isPowerOfTwo, nearestPowersOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { kindOf } from './allocators';
import type { HeapConfig } from './config';
import { blockSizeFor, groundOf } from './geometry';
import { SLOT_STEP } from './slab';

function checkPowerOfTwo(key: string, value: number): void {
  if (isPowerOfTwo(value)) return;
  throw new Refusal(`${key} must be a power of two, and ${value} is not; try ${nearestPowersOfTwo(value)}.`);
}

function checkHalves({ size, allocator, givenHoles, slabSize, minBlock }: HeapConfig): void {
  const name = allocator === 'buddy' ? 'Buddy' : 'Slab stands on buddy, which';
  if (givenHoles) throw new Refusal(`${name} needs a heap in one piece, not given holes; start one with init memory.`);
  if (!isPowerOfTwo(size)) {
    throw new Refusal(
      `${name} needs a heap whose size is a power of two, and ${size} is not; try ${nearestPowersOfTwo(size)}.`,
    );
  }
  if (allocator !== 'slab') return;
  if (slabSize > size) {
    throw new Refusal(`A slab of ${slabSize} B would be larger than the heap of ${size} B; set a smaller slab-size.`);
  }
  if (slabSize < minBlock) {
    throw new Refusal(`A slab of ${slabSize} B would be smaller than min-block ${minBlock}; set a larger slab-size.`);
  }
}

function checkRoomForBlock(config: HeapConfig): void {
  const least = blockSizeFor(config, 1);
  const room = groundOf(config).holes.reduce((most, { size }) => Math.max(most, size), 0);
  if (least <= room) return;
  throw new Refusal(
    `No block would fit: the smallest would take ${least} B, and the largest hole would have ${room} B; use a larger heap, or a smaller header, footer, align, min-hole or min-block.`,
  );
}

export function checkHeap(config: HeapConfig): void {
  const { size, minBlock, slabSize } = config;
  if (size < 1) throw new Refusal('The heap needs at least 1 byte; try init memory 1024.');
  if (size > LIMITS.addressSpace) throw new Refusal('That heap is past the limit of 2^48 bytes (256T).');
  if (config.align < 1) throw new Refusal('align must be at least 1, which aligns nothing; try set align 8.');
  if (config.minHole < 1) throw new Refusal('min-hole must be at least 1, which keeps every remainder as a hole.');
  checkPowerOfTwo('min-block', minBlock);
  checkPowerOfTwo('slab-size', slabSize);
  if (slabSize < 2 * SLOT_STEP) {
    throw new Refusal(`A slab holds at least two slots of ${SLOT_STEP} B; set slab-size ${2 * SLOT_STEP} or more.`);
  }
  if (minBlock > size) {
    throw new Refusal(`min-block ${minBlock} would be larger than the heap of ${size} B; set a smaller one.`);
  }
  if (kindOf(config).halves) checkHalves(config);
  else checkRoomForBlock(config);
}
