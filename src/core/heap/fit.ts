import { endOf, type Range } from '../numbers';
import type { Allocator, Arena } from './allocator';
import type { Hole, HoleIndex } from './hole-index';

function merge({ holes, events }: Arena, low: Hole, high: Hole): Hole {
  const merged = { address: low.address, size: low.size + high.size };
  holes.remove(high);
  holes.reshape(low, merged.address, merged.size);
  if (events.listening) events.emit({ part: 'heap', type: 'holes-merged', low, high });
  return merged;
}

function release(arena: Arena, { address, size }: Range, onFree?: () => void): void {
  const below = arena.holes.containing(address - 1);
  const above = arena.holes.startingAt(address + size);
  arena.holes.add(address, size);
  onFree?.();
  const hole = below ? merge(arena, below, { address, size }) : { address, size };
  if (above) merge(arena, hole, above);
}

function carve({ holes }: Arena, hole: Hole, size: number): void {
  holes.reshape(hole, hole.address + size, hole.size - size);
}

function resize(arena: Arena, block: Range, size: number): boolean {
  if (size < block.size) release(arena, { address: block.address + size, size: block.size - size });
  if (size <= block.size) return true;
  const next = arena.holes.startingAt(endOf(block));
  if (!next || block.size + next.size < size) return false;
  carve(arena, next, size - block.size);
  return true;
}

/** The fit allocators differ only in the hole that they choose. */
function fit(search: Allocator['search']): Allocator {
  const round = (requested: number, minBlock: number) => Math.ceil(requested / minBlock) * minBlock;
  return { family: 'fit', round, search, carve, release, resize };
}

function walkFrom(holes: HoleIndex, size: number, start: number) {
  const firstRank = start === 0 ? 0 : holes.rankOf(start) % Math.max(1, holes.count);
  const chosen = holes.firstFitting(size, start) ?? holes.firstFitting(size);
  const passed = chosen ? (holes.rankOf(chosen.address) - firstRank + holes.count) % holes.count : 0;
  return { chosen, examined: chosen ? passed + 1 : holes.count, firstRank };
}

export const firstFit = fit((holes, size) => walkFrom(holes, size, 0));

export const nextFit = fit((holes, size, previousEnd) =>
  walkFrom(holes, size, holes.containing(previousEnd)?.address ?? previousEnd),
);

export const bestFit = fit((holes, size) => ({
  chosen: holes.smallestFitting(size),
  examined: holes.count,
  firstRank: 0,
}));

export const worstFit = fit((holes, size) => ({
  chosen: holes.firstFitting(Math.max(size, holes.largest)),
  examined: holes.count,
  firstRank: 0,
}));
