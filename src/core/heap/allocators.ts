import type { Arena } from './allocator';
import { BuddyAllocator } from './buddy';
import { ALLOCATOR_NAMES, type AllocatorName, type HeapConfig, type Layout, PLAIN_LAYOUT } from './config';
import { bestFit, type Fit, firstFit, nextFit, segregatedFit, worstFit } from './fit';
import { ListAllocator } from './list-allocator';
import { SlabAllocator } from './slab';

export { ALLOCATOR_NAMES, type AllocatorName };

export type AnyAllocator = ListAllocator | BuddyAllocator | SlabAllocator;

/** What an allocator can do, and how to make one. */
export interface AllocatorKind {
  /** Live blocks survive a change of allocator only within a family. */
  readonly family: AnyAllocator['family'];
  /** It cuts the heap into halves, so the heap is a power of two, and blocks have buddies and cannot slide. */
  readonly halves: boolean;
  /** It keeps a free list for each class of size. */
  readonly hasClasses: boolean;
  /** `previous` is the allocator whose holes it takes over, if that is of the same family. */
  create(arena: Arena, previous?: AnyAllocator): AnyAllocator;
}

const onLists = (fit: Fit, hasClasses = false): AllocatorKind => ({
  family: 'lists',
  halves: false,
  hasClasses,
  create: (arena, previous) =>
    previous?.family === 'lists' ? previous.handOver(fit, hasClasses) : ListAllocator.create(arena, fit, hasClasses),
});

const ALLOCATORS: Record<AllocatorName, AllocatorKind> = {
  first_fit: onLists(firstFit),
  best_fit: onLists(bestFit),
  worst_fit: onLists(worstFit),
  next_fit: onLists(nextFit),
  buddy: { family: 'buddy', halves: true, hasClasses: true, create: (arena) => BuddyAllocator.create(arena) },
  segregated: onLists(segregatedFit, true),
  slab: { family: 'slab', halves: true, hasClasses: true, create: (arena) => SlabAllocator.create(arena) },
};

export const kindOf = ({ allocator }: { readonly allocator: AllocatorName }): AllocatorKind => ALLOCATORS[allocator];

/** The layout that is in force, since buddy and slab ignore the one that is set. */
export const layoutOf = (config: HeapConfig): Layout => (kindOf(config).halves ? PLAIN_LAYOUT : config);
