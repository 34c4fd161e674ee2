import type { Arena } from './allocator';
import type { FreeList } from './free-lists';
import type { Hole } from './hole-index';

const HOLES_TOLD = 12;

export interface Search {
  readonly chosen: Hole | null;
  /** How many holes the textbook's walk would look at. */
  readonly examined: number;
  /** The list that it walks, if any. */
  readonly list: FreeList | null;
  /** The rank in that list at which it starts. */
  readonly firstRank: number;
}

/** Counts a search, and tells of it. */
export function noteSearch(arena: Arena, requested: number, size: number, search: Search): void {
  const { counts, events, config } = arena;
  counts.holesExamined += search.examined;
  if (!events.listening) return;
  const { chosen, examined, list, firstRank } = search;
  let walk = null;
  if (list && examined > 0) {
    const holeAt = (index: number) => list.slice((firstRank + index) % list.count, 1)[0];
    for (let index = 0; index < Math.min(examined, HOLES_TOLD); index++) {
      const hole = holeAt(index);
      events.emit({ part: 'heap', type: 'hole-examined', hole, fits: hole.size >= size });
    }
    walk = { first: holeAt(0).address, last: holeAt(examined - 1).address };
  }
  const { allocator } = config;
  const couldBeImplicit = allocator === 'first_fit' && config.listOrder === 'address' && config.header > 0;
  const blocksPassed = couldBeImplicit ? arena.blocksBelow(chosen?.address ?? config.size) : null;
  events.emit({ part: 'heap', type: 'searched', allocator, requested, size, examined, walk, chosen, blocksPassed });
}
