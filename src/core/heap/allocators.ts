import type { Arena } from './allocator';
import { BuddyAllocator } from './buddy';
import { bestFit, type Fit, firstFit, nextFit, worstFit } from './fit';
import { ListAllocator } from './list-allocator';

export type AnyAllocator = ListAllocator | BuddyAllocator;

/** What an allocator can do, and how to make one. */
export interface AllocatorKind {
  /** Live blocks survive a change of allocator only within a family. */
  readonly family: AnyAllocator['family'];
  /** It cuts the heap into halves, so the heap is a power of two, and blocks have buddies and cannot slide. */
  readonly halves: boolean;
  /** `previous` is the allocator of the same family that it takes over from. */
  create(arena: Arena, previous?: AnyAllocator): AnyAllocator;
}

const onLists = (fit: Fit): AllocatorKind => ({
  family: 'lists',
  halves: false,
  create: (arena, previous) => ListAllocator.create(arena, fit, previous?.family === 'lists' ? previous : null),
});

export const ALLOCATORS = {
  first_fit: onLists(firstFit),
  best_fit: onLists(bestFit),
  worst_fit: onLists(worstFit),
  next_fit: onLists(nextFit),
  buddy: { family: 'buddy', halves: true, create: BuddyAllocator.create },
} as const satisfies Record<string, AllocatorKind>;

export type AllocatorName = keyof typeof ALLOCATORS;

export const ALLOCATOR_NAMES = Object.keys(ALLOCATORS) as AllocatorName[];

export const kindOf = ({ allocator }: { readonly allocator: AllocatorName }): AllocatorKind => ALLOCATORS[allocator];
