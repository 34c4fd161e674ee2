// Shares a rectangle among panes that have been cut into bands, columns and stacks:
//
//   ┌───────────────┐
//   │ 1             │  a band
//   ├───┬───────┬───┤
//   │ 2 │ 3     │ 5 │  a band of three columns,
//   │   ├───────┤   │  the second a stack of two
//   │   │ 4     │   │
//   └───┴───────┴───┘

import type { Slot } from '../chrome/frame';
import type { Rect } from '../chrome/styled';
import type { Needs } from '../panes/pane';
import { type Ask, abreast, oneAfterAnother, shareOut, total } from './share-out';

export interface Claim {
  readonly id: string;
  readonly needs: Needs;
  /** Panes of one part read best in one stack. */
  readonly part?: string;
  /** Two when the twin's pane stands beside it. */
  readonly copies: 1 | 2;
  /** It stays while any other could shrink to a tab. */
  readonly isPinned: boolean;
}

type Column = readonly Claim[];
type Band = readonly Column[];
export type Bands = readonly Band[];

export interface Plan {
  readonly bands: Bands;
  /** Of each column of each band. */
  readonly widths: ReadonlyArray<readonly number[]>;
}

export interface Tile extends Pick<Slot, 'rect' | 'joinsAbove' | 'joinsBelow'> {
  readonly claim: Claim;
}

export interface Tiling {
  readonly plan: Plan;
  readonly tiles: readonly Tile[];
  /** The rows beyond which no pane gains anything. */
  readonly usableHeight: number;
}

export const BORDERS = 2;

export const worthOf = ({ needs }: Claim) => needs.worth ?? 1;
const innerWidth = ({ copies }: Claim, width: number) => Math.floor(width / copies) - BORDERS;

export function widthAsk(claim: Claim): Ask {
  const { least, most, width = least.width } = claim.needs;
  const outer = (inner: number) => claim.copies * (Math.max(least.width, inner) + BORDERS);
  return { least: outer(0), wanted: outer(width), most: outer(Math.max(width, most.width)), worth: worthOf(claim) };
}

export function heightAsk(claim: Claim, width: number, borders = BORDERS): Ask {
  const { least, most, rowsAt } = claim.needs;
  const rows = rowsAt?.(innerWidth(claim, width)) ?? most.height;
  const outer = (inner: number) => Math.max(least.height, inner) + borders;
  return { least: outer(0), wanted: outer(rows), most: outer(Math.max(rows, most.height)), worth: worthOf(claim) };
}

/** Stacked panes share a border, unless only one of them is cut in two. */
const joins = (column: Column, index: number) => column[index]?.copies === column[index + 1]?.copies;

const stackAsks = (column: Column, width: number) =>
  column.map((claim, index) => heightAsk(claim, width, joins(column, index) ? 1 : BORDERS));

function stacked(column: Column, rect: Rect): Tile[] {
  const heights = shareOut(rect.height, stackAsks(column, rect.width)) ?? [];
  return column.map((claim, index) => ({
    claim,
    rect: { ...rect, y: rect.y + total(heights.slice(0, index)), height: heights[index] },
    joinsAbove: joins(column, index - 1),
    joinsBelow: joins(column, index),
  }));
}

export const columnAsk = (column: Column) => abreast(column.map(widthAsk));

/** Null if the bands do not fit the width. */
export function planOf(bands: Bands, width: number): Plan | null {
  const widths = bands.map((band) => shareOut(width, band.map(columnAsk)));
  return widths.every((row) => row !== null) ? { bands, widths } : null;
}

/** Null if the plan does not fit the height. */
export function tiledBy(plan: Plan, area: Rect): Tiling | null {
  const { bands, widths } = plan;
  const asks = bands.map((band, row) =>
    abreast(band.map((column, index) => oneAfterAnother(stackAsks(column, widths[row][index])))),
  );
  const heights = shareOut(area.height, asks);
  if (!heights) return null;
  const tiles = bands.flatMap((band, row) =>
    band.flatMap((column, index) =>
      stacked(column, {
        x: area.x + total(widths[row].slice(0, index)),
        y: area.y + total(heights.slice(0, row)),
        width: widths[row][index],
        height: heights[row],
      }),
    ),
  );
  return { plan, tiles, usableHeight: oneAfterAnother(asks).most };
}
