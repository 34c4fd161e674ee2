import type { Allocator } from './allocator';
import { buddy } from './buddy';
import { bestFit, firstFit, nextFit, worstFit } from './fit';

export const ALLOCATORS = {
  first_fit: firstFit,
  best_fit: bestFit,
  worst_fit: worstFit,
  next_fit: nextFit,
  buddy,
} as const satisfies Record<string, Allocator>;

export type AllocatorName = keyof typeof ALLOCATORS;

export const ALLOCATOR_NAMES = Object.keys(ALLOCATORS) as AllocatorName[];
