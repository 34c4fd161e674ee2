// Shares a rectangle among panes. They keep their order, and every way to cut that order into bands, columns and
// stacks is tried:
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
import type { Size } from '../drawing/line';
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
export type Plan = readonly Band[];

export interface Tile extends Pick<Slot, 'rect' | 'joinsAbove' | 'joinsBelow'> {
  readonly claim: Claim;
}

export interface Tiling {
  readonly plan: Plan;
  readonly tiles: readonly Tile[];
  /** The rows beyond which no pane gains anything. */
  readonly usableHeight: number;
}

const BORDERS = 2;
/** What growing to the most is worth, beside showing everything. */
const LUXURY = 0.3;

/** What is left of a plan's score for each stack that mixes parts, and each part torn between two bands. */
const UNTIDY = 0.95;

const worthOf = ({ needs }: Claim) => needs.worth ?? 1;
const innerWidth = ({ copies }: Claim, width: number) => Math.floor(width / copies) - BORDERS;

function widthAsk(claim: Claim): Ask {
  const { least, most, width = least.width } = claim.needs;
  const outer = (inner: number) => claim.copies * (Math.max(least.width, inner) + BORDERS);
  return { least: outer(0), wanted: outer(width), most: outer(Math.max(width, most.width)), worth: worthOf(claim) };
}

function heightAsk(claim: Claim, width: number, borders = BORDERS): Ask {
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

/** Null if the plan does not fit. */
export function tiledBy(plan: Plan, area: Rect): Tiling | null {
  const columnAsk = (column: Column) => abreast(column.map(widthAsk));
  const widths = plan.map((band) => shareOut(area.width, band.map(columnAsk)));
  if (!widths.every((row) => row !== null)) return null;
  const asks = plan.map((band, row) =>
    abreast(band.map((column, index) => oneAfterAnother(stackAsks(column, widths[row][index])))),
  );
  const heights = shareOut(area.height, asks);
  if (!heights) return null;
  const tiles = plan.flatMap((band, row) =>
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

function plansFor(claims: readonly Claim[]): Plan[] {
  const last = claims.at(-1);
  if (!last) return [[]];
  return plansFor(claims.slice(0, -1)).flatMap((plan) => {
    const inNewBand = [...plan, [[last]]];
    const band = plan.at(-1);
    if (!band || last.needs.isBanner || band[0][0].needs.isBanner) return [inNewBand];
    const stack = [...band[band.length - 1], last];
    return [plan.with(-1, [...band, [last]]), inNewBand, plan.with(-1, band.with(-1, stack))];
  });
}

/** From nothing, through 1 for a pane that hides nothing, to a little more for one that has all it can use. */
function satisfaction({ claim, rect, joinsBelow }: Tile, area: Size): number {
  const [across, down] = [widthAsk(claim), heightAsk(claim, rect.width, joinsBelow ? 1 : BORDERS)];
  const share = (has: number, asked: number, room: number) => Math.min(1, has / Math.min(asked, room));
  const whole =
    share(rect.width, across.wanted, Infinity) ** 2 * share(rect.height, down.wanted, 2 * area.height) ** 0.7;
  const grown = share(rect.width, across.most, area.width) * share(rect.height, down.most, area.height);
  return whole * (1 + LUXURY * Math.sqrt(grown));
}

export const hidesNothing = ({ tiles }: Tiling, area: Size) => tiles.every((tile) => satisfaction(tile, area) >= 1);

function scoreOf({ plan, tiles }: Tiling, area: Size): number {
  const mixed = plan.flat().filter((column) => column.some(({ part }) => part !== column[0].part));
  const bands = plan.map((band) => band.flat()).filter(([first]) => !first.needs.isBanner);
  const torn = bands.filter(
    (band, row) => row > 0 && bands[row - 1].at(-1)?.part === band[0].part && bands[row - 1].length + band.length > 2,
  );
  return (
    total(tiles.map((tile) => worthOf(tile.claim) * satisfaction(tile, area))) * UNTIDY ** (mixed.length + torn.length)
  );
}

/** The best tiling, where panes of less worth may be left out. Null if not even one pane fits. */
export function bestTiling(claims: readonly Claim[], area: Rect): Tiling | null {
  const byRank = claims.toSorted((one, other) => +other.isPinned - +one.isPinned || worthOf(other) - worthOf(one));
  let best: { tiling: Tiling; score: number } | null = null;
  for (let count = claims.length; count > 0; count--) {
    if (best && (byRank[count].isPinned || hidesNothing(best.tiling, area))) break;
    const kept = byRank.slice(0, count);
    for (const plan of plansFor(claims.filter((claim) => kept.includes(claim)))) {
      const tiling = tiledBy(plan, area);
      const score = tiling ? scoreOf(tiling, area) : 0;
      if (tiling && score > (best?.score ?? 0) + 1e-9) best = { tiling, score };
    }
  }
  return best?.tiling ?? null;
}
