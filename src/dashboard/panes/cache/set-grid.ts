// What the set table shows: the sets and ways in view, and the text of each line.

import type { CacheLevel } from '../../../core/cache/level';
import { hex } from '../../../core/numbers';
import { hidden, times, type Window, windowOn } from '../../drawing/arrange';
import { clip, type Size, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { type LineMark, levelPane, lineKey } from '../../state/highlights';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksPhysical, rangeText, slotsHolding } from '../../state/selection';
import type { Cursor } from '../../state/view';
import { lightOf, rowNumber } from '../pane';
import type { SetTableProps } from './set-table';

const MARKS: Record<LineMark['kind'], readonly [string, Role]> = {
  hit: ['hit', 'good'],
  miss: ['miss', 'bad'],
  replaced: ['', 'bad'],
  victim: ['victim', 'bad'],
  dropped: ['dropped', 'warn'],
  cleaned: ['clean', 'warn'],
};

/** One set of many ways reads better downwards. */
export const runsDown = (level: CacheLevel) => level.sets === 1 && level.ways > 4;

/** The line to keep in view: the cursor's, the selection's or the last step's. */
export function lineInView(scene: Scene, level: CacheLevel): Cursor {
  const pane = levelPane(level.index);
  const [linked] = slotsHolding(level, linkTo(scene, pane)?.physical.slice(0, 64) ?? []);
  const place = linked === undefined ? scene.highlights.levels[level.index]?.at : level.placeOf(linked);
  return cursorIn(scene, pane) ?? { row: place?.set ?? 0, column: place?.way ?? 0 };
}

export function lineCell(scene: Scene, level: CacheLevel, set: number, way: number): Span {
  const pane = levelPane(level.index);
  const line = level.line(set, way);
  const mark = scene.highlights.levels[level.index]?.marks.get(lineKey(set, way));
  const [word, role] = mark ? MARKS[mark.kind] : (['', line?.dirty ? 'warn' : line ? 'text' : 'dim'] as const);
  const lost = mark?.kind === 'replaced' ? `${hex(mark.lostTag ?? 0)}→` : '';
  // A direct-mapped set has no choice to make, and a chosen victim needs no second sign.
  const isNext = level.ways > 1 && mark?.kind !== 'victim' && level.nextVictimWay(set) === way;
  const signs = `${line?.dirty ? 'D' : ''}${isNext ? '×' : ''}`;
  const text = [line ? lost + hex(line.tag) : mark ? '' : '·', signs, word].filter(Boolean).join(' ');
  const cursor = cursorIn(scene, pane);
  const linked = line !== null && linksPhysical(linkTo(scene, pane), line);
  return span(text, lightOf(cursor?.row === set && cursor.column === way, linked) ?? role);
}

/** Pads the cells to their columns. Spare room evens the columns out, so that they keep still. */
function padded(headings: string[], rows: Span[][], width: number): SetTableProps {
  const needs = headings.map((name, column) => Math.max(name.length, ...rows.map((row) => row[column].text.length)));
  const spare = width - needs.reduce((sum, need) => sum + need + 1, 0);
  const even = Math.min(16, Math.floor((width - needs[0] - 2) / (needs.length - 1)) - 1);
  const evened = needs.map((need, column) => (column === 0 ? need + 1 : Math.max(need, even)));
  const fits = evened.reduce((sum, each) => sum + each + 1, 0) <= width;
  const widths = fits ? evened : needs.map((need, column) => need + (column < spare ? 1 : 0));
  if (spare < 0) widths[widths.length - 1] += spare;
  const cut = ({ text, role }: Span, room: number) =>
    span(
      clip([span(text)], room)
        .map((part) => part.text)
        .join('')
        .padEnd(room),
      role,
    );
  return { headings, rows: rows.map((row) => row.map((cell, column) => cut(cell, widths[column]))) };
}

function downwards(scene: Scene, level: CacheLevel, { width, height }: Size) {
  const window = windowOn(lineInView(scene, level).column, level.ways, height - 1);
  const marks = scene.highlights.levels[level.index]?.marks;
  const rows = times(window.count, (row) => {
    const way = window.first + row;
    const line = level.line(0, way);
    const holds = span(line ? rangeText(scene.machine, line) : '', 'dim');
    return [rowNumber(way, marks?.has(lineKey(0, way)) ?? false), lineCell(scene, level, 0, way), holds];
  });
  const isWide = rows.every((row) => row.reduce((sum, { text }) => sum + Math.max(6, text.length + 1), 3) <= width);
  const shown = isWide ? 3 : 2;
  const cells = rows.map((row) => row.slice(0, shown));
  return {
    table: padded([' way', 'tag', scene.machine.pager ? 'physical' : 'holds'].slice(0, shown), cells, width),
    more: hidden(window),
  };
}

export function setGrid(scene: Scene, level: CacheLevel, room: Size): { table: SetTableProps; more: string } {
  if (runsDown(level)) return downwards(scene, level, room);
  const target = lineInView(scene, level);
  const sets = windowOn(target.row, level.sets, room.height - 1);
  const touched = scene.highlights.levels[level.index]?.sets;
  const labels = times(sets.count, (row) => rowNumber(sets.first + row, touched?.has(sets.first + row) ?? false));
  const wayColumn = (way: number) => times(sets.count, (row) => lineCell(scene, level, sets.first + row, way));
  const drawn = new Map<number, Span[]>();
  const cellsOf = (way: number) => drawn.get(way) ?? (drawn.set(way, wayColumn(way)).get(way) as Span[]);
  const need = (heading: string, cells: Span[]) =>
    Math.max(heading.length, ...cells.map(({ text }) => text.length)) + 1;
  const waysOf = ({ first, count }: Window) => times(count, (index) => first + index);
  const fits = (ways: Window, heading = (way: number) => `way ${way}`) =>
    waysOf(ways).reduce((sum, way) => sum + need(heading(way), cellsOf(way)), need(' set', labels)) <= room.width;
  let ways = windowOn(target.column, level.ways, Math.floor(room.width / 6));
  // Bare numbers as headings are better than a way that comes and goes with the length of a mark.
  const bare = (way: number) => (way === 0 ? 'way 0' : `${way}`);
  const isBare = ways.count === level.ways && !fits(ways) && fits(ways, bare);
  while (!isBare && ways.count > 1 && !fits(ways)) ways = windowOn(target.column, level.ways, ways.count - 1);
  const rows = labels.map((set, row) => [set, ...waysOf(ways).map((way) => cellsOf(way)[row])]);
  const table = padded([' set', ...waysOf(ways).map((way) => (isBare ? bare(way) : `way ${way}`))], rows, room.width);
  const more = [hidden(ways, '←', '→'), hidden(sets)].filter(Boolean).join(' ').replace(' more ', ' ');
  return { table, more };
}
