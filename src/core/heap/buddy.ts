import { ceilPowerOfTwo, type Range } from '../numbers';
import type { Allocator, Arena } from './allocator';
import type { Hole } from './hole-index';

/** Address XOR size, worked out without the 32-bit operator. */
export function buddyOf({ address, size }: Range): Range {
  return { address: (address / size) % 2 === 0 ? address + size : address - size, size };
}

function tellOfSplit({ events }: Arena, address: number, size: number): void {
  if (!events.listening) return;
  events.emit({ part: 'heap', type: 'block-split', low: { address, size }, high: { address: address + size, size } });
}

function carve(arena: Arena, hole: Hole, size: number): void {
  const { address } = hole;
  let low = hole;
  while (low.size > size) {
    const half = low.size / 2;
    arena.holes.reshape(low, address, half);
    arena.holes.add(address + half, half);
    low = { address, size: half };
    tellOfSplit(arena, address, half);
  }
  arena.holes.remove(low);
}

function release(arena: Arena, range: Range, onFree?: () => void): void {
  const { holes, events } = arena;
  let hole = { address: range.address, size: range.size };
  holes.add(hole.address, hole.size);
  onFree?.();
  while (hole.size < arena.size) {
    const buddy = buddyOf(hole);
    if (holes.startingAt(buddy.address)?.size !== hole.size) break;
    const low = buddy.address < hole.address ? buddy : hole;
    const high = low === buddy ? hole : buddy;
    hole = { address: low.address, size: 2 * low.size };
    holes.remove(high);
    holes.reshape(low, hole.address, hole.size);
    if (events.listening) events.emit({ part: 'heap', type: 'buddies-merged', low, high });
  }
  if (!events.listening) return;
  const buddy = hole.size < arena.size ? buddyOf(hole) : null;
  const holder = buddy && arena.blockAt(buddy.address);
  events.emit({
    part: 'heap',
    type: 'merging-stopped',
    hole,
    buddy,
    holder: holder?.size === hole.size ? holder : null,
  });
}

function resize(arena: Arena, block: Range, size: number): boolean {
  for (let half = block.size / 2; half >= size; half /= 2) {
    arena.holes.add(block.address + half, half);
    tellOfSplit(arena, block.address, half);
  }
  return size <= block.size;
}

export const buddy: Allocator = {
  family: 'buddy',
  round: (requested, minBlock) => Math.max(minBlock, ceilPowerOfTwo(requested)),
  search(holes, size) {
    const chosen = holes.smallestFitting(size);
    return { chosen, examined: chosen ? 1 : 0, firstRank: null };
  },
  carve,
  release,
  resize,
};
