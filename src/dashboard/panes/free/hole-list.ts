// The one free list of a fit allocator, in its order. Each hole has a bar, to hold against the request's.

import type { FreeList } from '../../../core/heap/free-lists';
import type { Range } from '../../../core/numbers';
import { address, roughBytes } from '../../../explain/format';
import { columns, hidden, type Row, times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, line, type Size, type Span, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { blockRows, filled } from '../memory/cells';
import { marksOf } from '../memory/marks';
import { headings, pointer } from '../pane';
import { holeInView, lightOfHole, MARK_ROLES, markOf } from './hole-marks';

const LEAST_BAR = 6;
const THICKEST = 2;

/** The hole that this step's block took whole, which is on the list no more. */
function takenHole(scene: Scene): Range | null {
  const { allocated } = marksOf(scene);
  return allocated && !allocated.rest ? allocated.from : null;
}

/** Where the taken hole stood, as far as the search tells. */
function rankOfTaken(scene: Scene, list: FreeList, taken: Range): number {
  const { holes, config } = scene.machine.heap;
  if (config.listOrder === 'address') return holes.rankOf(taken.address);
  return config.allocator === 'first_fit' ? (marksOf(scene).search?.examined ?? 1) - 1 : list.count;
}

/** A hole that has just given a block shows that block before what is left. */
function bars(scene: Scene, hole: Range, cellsFor: (size: number) => number, height: number): Span[][] {
  const { allocated } = marksOf(scene);
  const rest = (cells: number) => filled('░', cells, 'dim');
  if (!allocated || (allocated.rest ?? allocated.from).address !== hole.address)
    return times(height, () => rest(cellsFor(hole.size)));
  const width = cellsFor(allocated.block.size);
  const left = allocated.rest ? Math.max(1, cellsFor(allocated.from.size) - width) : 0;
  return blockRows(allocated.block, { width, height }).map((row) => [...row, ...rest(left)]);
}

/** The size of the longest bar. A twin's list is drawn to the same scale. */
function longestOf({ moment, twin }: Scene): number {
  const sizes = [moment, ...(twin ? [twin.other] : [])].flatMap((side) => {
    const { search } = marksOf({ moment: side });
    return [side.machine.heap.holes.largest, search?.size ?? 0, search?.chosen?.size ?? 0];
  });
  return Math.max(...sizes);
}

function labelOf(scene: Scene, hole: Range, isTaken: boolean): Row {
  const mark = markOf(scene, hole);
  const role = isTaken ? 'dim' : 'text';
  const cells = [
    pointer(hole.address === marksOf(scene).hole),
    span(address(scene.machine.config, hole.address), role),
    span(roughBytes(hole.size), role),
    mark ? span(isTaken ? 'taken' : mark, MARK_ROLES[mark]) : blank(0),
  ];
  return { cells, light: isTaken ? undefined : lightOfHole(scene, hole) };
}

export function holeList(scene: Scene, list: FreeList, { width, height }: Size): { lines: Line[]; more: string } {
  const { search, allocated } = marksOf(scene);
  if (list.count === 0) return { lines: [line('  No holes: full.', 'dim')], more: '' };
  const request = search && list.count + 2 <= height ? search.size : null;
  const taken = list.count + 3 <= height ? takenHole(scene) : null;
  const target = holeInView(scene);
  const window = windowOn(target ? list.rankOf(target.address) : 0, list.count, height - 1);
  const shown = list.slice(window.first, window.count);
  if (taken) shown.splice(rankOfTaken(scene, list, taken), 0, taken);
  const rows = shown.map((hole) => labelOf(scene, hole, hole === taken));
  const role = allocated ? blockRole(allocated.block.id) : search?.chosen ? 'accent' : 'bad';
  const needed = request ? [{ cells: [blank(1), span('needs', role), span(roughBytes(request), role)] }] : [];
  const [head, ...labels] = columns([headings(' ', 'at', 'size', ' '.repeat(6)), ...rows, ...needed], 'llrl');
  const room = width - widest([head]) - 3;
  if (room < LEAST_BAR) return { lines: [head, ...labels], more: hidden(window) };
  const longest = longestOf(scene);
  const cellsFor = (size: number) => Math.max(1, Math.round((size * room) / longest));
  // A row stays for the request, so that the holes keep their places from step to step.
  const pitch = Math.max(1, Math.min(THICKEST + 1, Math.floor((height - 2) / Math.max(3, shown.length))));
  const indent = blank(widest([head]) + 1);
  const lines = shown.flatMap((hole, index): Line[] => {
    const [first, ...others] = bars(scene, hole, cellsFor, Math.max(1, pitch - 1));
    return [
      [...labels[index], blank(1), ...first],
      ...others.map((row) => [indent, ...row]),
      ...(pitch > 1 ? [[]] : []),
    ];
  });
  if (request) lines.push([...labels[shown.length], blank(1), span('━'.repeat(cellsFor(request)), role)]);
  return { lines: [head, ...lines], more: hidden(window) };
}
