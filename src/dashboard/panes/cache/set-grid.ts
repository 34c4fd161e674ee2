// A cache's sets and ways as lines of text.

import type { CacheLevel } from '../../../core/cache/level';
import type { Machine } from '../../../core/machine';
import { hidden, times, windowOn } from '../../drawing/arrange';
import { blank, firstFitting, type Line, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { pointer } from '../pane';
import { spotInView } from './cursor';
import { cellWidthsOf, type GridShape, gridShape } from './grid-shape';
import { factsOf, grownCell, lineCell, padded } from './line-cell';
import { markAt, marksOf } from './marks';

export interface Drawn {
  readonly lines: readonly Line[];
  /** Says what is out of view. */
  readonly more: string;
}

export interface GridOptions {
  /** The most rows that a cell may take, with the gap under it. */
  readonly tallest: number;
  /** Without headings, as one of several. */
  readonly isBare?: boolean;
}

/** How long owners' labels usually are; null where no block has been made. */
export const labelLength = (hasBlocks: boolean, hasProgram: boolean) => (hasProgram ? 8 : hasBlocks ? 4 : null);

export function widthsIn(machine: Machine, cache: CacheLevel) {
  const labels = labelLength(!machine.heap.isNew, machine.program !== null);
  return cellWidthsOf(machine, cache, labels, Math.max(0, machine.caches.latest.address));
}

/** A grown cell needs this much for its second row to say anything. */
const LEAST_GROWN_WIDTH = 12;

function headingsOf(cache: CacheLevel, { runsDown, labelWidth, cellsInRow, cellWidth }: GridShape): Line {
  const heading = (way: number) => {
    if (runsDown || cache.ways === 1) return 'line';
    return firstFitting([`way ${way}`, `${way}`], cellWidth - 1);
  };
  const label = span(`${runsDown ? 'way' : 'set'} `.padStart(labelWidth), 'dim');
  return [label, ...times(cellsInRow, (way) => padded([span(heading(way), 'dim')], cellWidth)).flat()];
}

function rowOf(scene: Scene, cache: CacheLevel, shape: GridShape, row: number, height: number, isTop: boolean): Line[] {
  const { runsDown, labelWidth, cellsInRow, rowsInSet, cellWidth } = shape;
  const [set, firstWay] = [Math.floor(row / rowsInSet), (row % rowsInSet) * cellsInRow];
  const marks = marksOf(scene, cache);
  const isTouched = runsDown ? markAt(marks, set, firstWay) !== undefined : marks.sets.has(set);
  const number = `${runsDown ? firstWay : set} `.padStart(labelWidth - 1);
  const label =
    runsDown || firstWay === 0 || isTop
      ? [pointer(isTouched), span(number, isTouched ? 'accent' : 'dim')]
      : [span((labelWidth > 4 ? `+${firstWay} ` : '').padStart(labelWidth).slice(-labelWidth), 'border')];
  const cells = times(cellsInRow, (column): Line[] => {
    const spot = { cache, set, way: firstWay + column };
    if (spot.way >= cache.ways) return [];
    const facts = factsOf(scene, spot);
    return height > 1 ? grownCell(scene, spot, facts, cellWidth - 1) : [lineCell(facts, cellWidth - 1)];
  });
  return times(height, (at) => [
    ...(at === 0 ? label : [blank(labelWidth)]),
    ...cells.flatMap((cell) => padded(cell[at] ?? [], cellWidth)),
  ]);
}

export function setGrid(scene: Scene, cache: CacheLevel, room: Size, { tallest, isBare }: GridOptions): Drawn {
  const height = Math.max(1, room.height - (isBare ? 0 : 1));
  const shape = gridShape(cache, widthsIn(scene.machine, cache), { ...room, height }, isBare);
  const { rows, panels, rowsInSet, cellsInRow, cellWidth } = shape;
  // A panel ends with a set, if a whole one fits.
  const unit = !shape.runsDown && rowsInSet <= height ? rowsInSet : 1;
  const inPanel = unit * Math.min(Math.floor(height / unit), Math.ceil(rows / unit / panels));
  const rowHeight = cellWidth < LEAST_GROWN_WIDTH ? 1 : Math.min(tallest, Math.floor(height / inPanel));
  const { set, way } = spotInView(scene, cache);
  const window = windowOn(set * rowsInSet + Math.floor(way / cellsInRow), rows, inPanel * panels);
  const drawn = times(Math.ceil(window.count / inPanel), (panel) => [
    ...(isBare ? [] : [headingsOf(cache, shape)]),
    ...times(Math.min(inPanel, window.count - panel * inPanel), (row) =>
      rowOf(scene, cache, shape, window.first + panel * inPanel + row, rowHeight, row === 0),
    ).flat(),
  ]);
  const inUnits = { first: window.first / unit, count: window.count / unit, total: rows / unit };
  return { lines: drawn[0].map((_, row) => drawn.flatMap((panel) => panel[row] ?? [])), more: hidden(inUnits) };
}
