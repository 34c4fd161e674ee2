// How large the cells are, and where each array goes. The first of these that shows everything wins:
//
//    0  1  2  3       0 1 2 3      mhhh      ▀▄▀▄      ▀▄
//   [m  h ▶h  ·]      m h h ·      MMMM
//   four columns to two           one       half a row     several elements to half a row
//
// Small arrays with room to spare get coloured tiles of several rows.
// What is too large to shrink, or has the cursor in it, scrolls instead.

import type { Size } from '../../drawing/line';
import type { Sheet } from './sheet';

export interface Scale {
  /** 0 for half blocks. */
  readonly cellWidth: number;
  /** The rows of a tile; 1 unless given. */
  readonly cellHeight?: number;
  /** How many cells across and down share a half block. */
  readonly across: number;
  readonly down: number;
  /** Without the rows' labels. */
  readonly isBare?: boolean;
}

export interface Placed {
  readonly sheet: Sheet;
  readonly scale: Scale;
  /** With its heading and labels. */
  readonly size: Size;
}

export type Plan = ReadonlyArray<readonly Placed[]>;

export const GAP = 2;
export const letters = (cellWidth: number): Scale => ({ cellWidth, across: 1, down: 1 });
export const tiles = (cellWidth: number, cellHeight: number): Scale => ({ ...letters(cellWidth), cellHeight });
export const HALF_BLOCKS: Scale = { ...letters(0), isBare: true };

/** Every cell of a shrunk array is looked at for each picture. */
export const MOST_CELLS_SEEN = 2 ** 15;
const LEAST_ROWS_FOR_TILES = 11;
const LEAST_BOX = { width: 14, height: 3 };

/** For the rows' labels. */
export function gutterOf({ rows, rowLabel, blocks }: Sheet, { isBare }: Scale): number {
  if (isBare || (rows === 1 && blocks.length < 2)) return 0;
  return Math.max(rowLabel(rows - 1).length, rowLabel(0).length, `${rows - 1}`.length) + 1;
}

/** The name, and the columns' numbers where there is room for them. */
export const headingRowsOf = ({ columns }: Sheet, { cellWidth }: Scale) => (cellWidth >= 2 && columns > 1 ? 2 : 1);

function sizeOf(sheet: Sheet, scale: Scale): Size {
  const { cellWidth, cellHeight = 1, across, down } = scale;
  const width = cellWidth > 0 ? sheet.columns * cellWidth + Number(cellWidth > 1) : Math.ceil(sheet.columns / across);
  const height = cellWidth > 0 ? sheet.rows * cellHeight : Math.ceil(sheet.rows / down / 2);
  return {
    width: Math.max(gutterOf(sheet, scale) + width, Math.min(24, sheet.name.length + 9)),
    height: height + headingRowsOf(sheet, scale),
  };
}

/** Side by side as far as the width goes. Long arrays stand one under another, so that their indices line up. */
export function flowed(sheets: readonly Sheet[], scale: Scale, width: number, stacks = false): Plan {
  const bands: Placed[][] = [];
  let used = 0;
  for (const sheet of sheets) {
    const size = sizeOf(sheet, scale);
    if (bands.length === 0 || used + GAP + size.width > width || stacks) {
      bands.push([]);
      used = -GAP;
    }
    bands[bands.length - 1].push({ sheet, scale, size });
    used += GAP + size.width;
  }
  return bands;
}

export const heightOf = (plan: Plan) =>
  plan.reduce((sum, band) => sum + Math.max(...band.map(({ size }) => size.height)), 0);
export const widthOf = (plan: Plan) =>
  Math.max(0, ...plan.map((band) => band.reduce((sum, { size }) => sum + size.width + GAP, -GAP)));

function shrunkTo(sheet: Sheet, box: Size): Scale {
  const factor = (cells: number, room: number) => 2 ** Math.max(0, Math.ceil(Math.log2(cells / Math.max(1, room))));
  const whole = [letters(2), letters(1), HALF_BLOCKS].find((scale) => fits(sizeOf(sheet, scale), box));
  if (whole) return whole;
  const [across, down] = [factor(sheet.columns, box.width), factor(sheet.rows, 2 * (box.height - 1))];
  // A square stays one, so that a diagonal can be seen.
  const both = Math.max(across, down, 2);
  return sheet.rows === sheet.columns
    ? { ...HALF_BLOCKS, across: both, down: both }
    : { ...HALF_BLOCKS, across, down: across * down > 1 ? down : 2 };
}

const fits = (size: Size, room: Size) => size.width <= room.width && size.height <= room.height;

/** Equal boxes, as many abreast as shows most. Arrays for which no box is left are dropped, but never the chosen one. */
function boxed(sheets: readonly Sheet[], room: Size, scrollsAt: Scale | null, chosen: number): Plan {
  const most =
    Math.max(1, Math.floor((room.width + GAP) / (LEAST_BOX.width + GAP))) *
    Math.max(1, Math.floor(room.height / LEAST_BOX.height));
  const first = Math.max(0, chosen - most + 1);
  const shown = sheets.slice(first, first + most);
  let best: { plan: Plan; share: number } = { plan: [], share: -1 };
  for (let abreast = shown.length; abreast >= 1; abreast--) {
    const bands = Math.ceil(shown.length / abreast);
    const box = { width: Math.floor((room.width + GAP) / abreast) - GAP, height: Math.floor(room.height / bands) };
    const placed = shown.map((sheet): Placed => {
      const scrolls = scrollsAt ?? (sheet.rows * sheet.columns > MOST_CELLS_SEEN ? letters(1) : null);
      const scale = scrolls ?? shrunkTo(sheet, box);
      const { width, height } = sizeOf(sheet, scale);
      return { sheet, scale, size: { width: Math.min(width, box.width), height: Math.min(height, box.height) } };
    });
    const shareOf = ({ sheet, scale, size }: Placed) => {
      const whole = sizeOf(sheet, scale);
      const [wide, tall] = [size.width / whole.width, (size.height - 1) / (whole.height - 1)];
      return (wide * tall * Math.min(wide, tall) ** 0.1) / (scale.across * scale.down);
    };
    const isRoomy =
      box.width >= Math.min(LEAST_BOX.width, room.width) && box.height >= Math.min(LEAST_BOX.height, room.height);
    const share = isRoomy ? Math.min(...placed.map(shareOf)) : -0.5;
    if (share > best.share)
      best = {
        plan: Array.from({ length: bands }, (_, band) => placed.slice(band * abreast, (band + 1) * abreast)),
        share,
      };
  }
  return best.plan;
}

export interface Wishes {
  /** The columns that a cell's sign takes. */
  readonly signWidth: number;
  readonly isInspected: boolean;
  /** The index of the sheet that must be in view. */
  readonly chosen: number;
}

/** Null if the arrays cannot all be shown cell by cell. */
export function wholePlan(sheets: readonly Sheet[], room: Size, signWidth: number): Plan | null {
  const widths = signWidth > 1 ? [signWidth + 2, signWidth + 1] : [4, 3, 2, 1];
  const mayStack = sheets.every(({ hasRows }) => !hasRows);
  const grown = [tiles(8, 3), tiles(6, 3), tiles(6, 2), tiles(4, 2)].filter(
    ({ cellWidth }) => cellWidth >= signWidth + 3 && room.height >= LEAST_ROWS_FOR_TILES,
  );
  const plans = [...grown, ...[...widths, 0].map(letters), HALF_BLOCKS].flatMap((scale) =>
    (mayStack ? [true, false] : [false]).map((stacks) => flowed(sheets, scale, room.width, stacks)),
  );
  return plans.find((plan) => fits({ width: widthOf(plan), height: heightOf(plan) }, room)) ?? null;
}

export function planOf(sheets: readonly Sheet[], room: Size, { signWidth, isInspected, chosen }: Wishes): Plan {
  return wholePlan(sheets, room, signWidth) ?? boxed(sheets, room, isInspected ? letters(signWidth + 1) : null, chosen);
}
