// The free list's links as arrows above the words. One that leaves a strip comes in again on the next.

import { kindOf } from '../../../core/heap/allocators';
import { classOf } from '../../../core/heap/free-lists';
import type { Heap } from '../../../core/heap/heap';
import type { Hole } from '../../../core/heap/hole-index';
import { endOf, type Range } from '../../../core/numbers';
import { times } from '../../drawing/arrange';
import type { Span } from '../../drawing/line';
import { cellsOf, filled, overwrite } from './cells';
import { columnOf, type WordGrid } from './word-grid';

export interface Arrow {
  /** Columns, as if all strips were one. */
  readonly from: number;
  readonly to: number;
  /** 0 is nearest to the words. */
  readonly lane: number;
}

/** The holes before and after this one on its own list. */
export function neighboursOnList({ allocator, config }: Heap, hole: Hole): { previous?: Hole; next?: Hole } {
  if (allocator.family !== 'lists') return {};
  const { list } = allocator.lists;
  const rank = list.rankOf(hole.address);
  const at = (other: number) =>
    (other < 0 ? [] : list.slice(other, 1)).find(
      ({ size }) => !kindOf(config).hasClasses || classOf(size) === classOf(hole.size),
    );
  return { previous: at(rank - 1), next: at(rank + 1) };
}

/** The arrows that start or end at these holes, the short ones lowest. */
export function arrowsOf(heap: Heap, grid: WordGrid, holes: readonly Hole[]): Arrow[] {
  const links = new Map<number, readonly [Hole, Hole]>();
  for (const hole of holes) {
    const { previous, next } = neighboursOnList(heap, hole);
    if (previous) links.set(previous.address, [previous, hole]);
    if (next) links.set(hole.address, [hole, next]);
  }
  const linkOf = (hole: Hole) => Math.min(hole.address + heap.layout.header, endOf(hole) - grid.word);
  const ends = Array.from(links.values(), ([hole, next]) => ({
    from: columnOf(grid, linkOf(hole)) + grid.box - 2 + (grid.box < 4 ? 1 : 0),
    to: columnOf(grid, next.address) + 1,
  }));
  const arrows: Arrow[] = [];
  for (const arrow of ends.sort((one, other) => Math.abs(one.from - one.to) - Math.abs(other.from - other.to))) {
    const [left, right] = sidesOf(arrow);
    const crossed = arrows.filter((other) => sidesOf(other)[0] <= right && left <= sidesOf(other)[1]);
    let lane = 0;
    while (crossed.some((other) => other.lane === lane)) lane++;
    arrows.push({ ...arrow, lane });
  }
  return arrows;
}

const sidesOf = ({ from, to }: Omit<Arrow, 'lane'>) => [Math.min(from, to), Math.max(from, to)];

/** Returns a strip's lanes, the highest first, and puts the arrows' ends into its top edge. */
export function drawArrows(arrows: readonly Arrow[], columns: Range, lanes: number, edge: Span[]): Span[][] {
  const rows = times(lanes, () => filled(' ', columns.size, 'text'));
  const drawn = arrows.filter(({ lane }) => lane < lanes);
  const put = (row: Span[], column: number, sign: string) =>
    overwrite(row, column - columns.address, cellsOf(sign, 'good'));
  const isHere = (column: number) => column >= columns.address && column < endOf(columns);
  for (const arrow of drawn) {
    const [left, right] = sidesOf(arrow);
    const row = rows[arrow.lane];
    if (!isHere(left) && !isHere(right)) continue;
    for (let at = Math.max(left, columns.address); at < Math.min(right, endOf(columns)); at++) put(row, at, '─');
    put(row, left, '╭');
    put(row, right, '╮');
  }
  for (const { from, to, lane } of drawn) {
    for (const row of rows.slice(0, lane)) for (const column of [from, to]) put(row, column, '│');
    if (isHere(from)) put(edge, from, '●');
    if (isHere(to)) put(edge, to, '▼');
  }
  return rows.reverse();
}
