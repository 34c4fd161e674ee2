// How a cache's lines are laid out in a room. Sets wrap into panels before any is hidden, and a set that is too
// wide wraps into rows:
//
//    set way 0  way 1    set way 0  way 1          set way 0   way 1
//      0 A+0    B+0        2 ·      ·                0 A+0     B+0
//      1 A+16   ·          3 ·      ·               +2 C+0     ·

import { addressFields } from '../../../core/cache/config';
import type { CacheLevel } from '../../../core/cache/level';
import { type Machine, physicalBits } from '../../../core/machine';
import type { Size } from '../../drawing/line';

/** Widths of a cell, with the blank after it. */
export interface CellWidths {
  readonly least: number;
  /** With room to say what replaced what. */
  readonly wanted: number;
}

export const WIDEST_CELL = 38;

export interface GridShape {
  /** One set of several ways, which are numbered down the side. */
  readonly runsDown: boolean;
  readonly labelWidth: number;
  readonly cellsInRow: number;
  readonly rowsInSet: number;
  /** Of the whole cache. */
  readonly rows: number;
  readonly panels: number;
  readonly cellWidth: number;
}

export const runsDown = ({ sets, ways }: CacheLevel) => sets === 1 && ways > 2;

export function cellWidthsOf(
  { config }: Machine,
  cache: CacheLevel,
  labelLength: number | null,
  address = 0,
): CellWidths {
  const tag = 2 + Math.max(1, Math.ceil(addressFields(cache.config, address, physicalBits(config)).tag / 4));
  const length = labelLength ?? tag;
  return { least: length + (cache.hasPeers ? 4 : 3), wanted: 2 * length + (cache.hasPeers ? 9 : 7) };
}

const labelWidthOf = (cache: CacheLevel, isBare: boolean) =>
  Math.max(isBare ? 1 : 3, `${(runsDown(cache) ? cache.ways : cache.sets) - 1}`.length) + 2;

/** The width at which every way of a set has its cell. */
export const gridWidth = (cache: CacheLevel, cellWidth: number, isBare = false) =>
  labelWidthOf(cache, isBare) + (runsDown(cache) ? 1 : cache.ways) * cellWidth - 1;

/** `height` is without the headings. A bare grid has none, and narrow numbers. */
export function gridShape(
  cache: CacheLevel,
  { least }: CellWidths,
  { width, height }: Size,
  isBare = false,
): GridShape {
  const labelWidth = labelWidthOf(cache, isBare);
  const fitting = Math.max(1, Math.floor((width + 1 - labelWidth) / least));
  const rowsInSet = runsDown(cache) ? cache.ways : Math.ceil(cache.ways / fitting);
  const cellsInRow = Math.ceil(cache.ways / rowsInSet);
  const rows = cache.sets * rowsInSet;
  const mostPanels = Math.max(1, Math.floor((width + 1) / (labelWidth + cellsInRow * least)));
  const panels = Math.min(mostPanels, Math.ceil(rows / Math.max(1, height)));
  const cellWidth = Math.min(WIDEST_CELL, Math.floor((Math.floor((width + 1) / panels) - labelWidth) / cellsInRow));
  return { runsDown: runsDown(cache), labelWidth, cellsInRow, rowsInSet, rows, panels, cellWidth };
}

/** The rows that hide nothing at this width, without the headings. */
export function gridRows(cache: CacheLevel, widths: CellWidths, width: number, isBare = false): number {
  const roomy = { ...widths, least: Math.min(widths.wanted, widths.least + 4) };
  const { rows } = gridShape(cache, widths, { width, height: 1 }, isBare);
  // A few rows are better than panels of cramped cells.
  return rows <= 8 ? rows : Math.ceil(rows / gridShape(cache, roomy, { width, height: 1 }, isBare).panels);
}
