// The panes keep their order, and every way to cut that order is tried and scored.

import type { Rect } from '../chrome/styled';
import type { Size } from '../drawing/line';
import { total } from './share-out';
import {
  type Bands,
  BORDERS,
  type Claim,
  columnAsk,
  heightAsk,
  type Plan,
  planOf,
  type Tile,
  type Tiling,
  tiledBy,
  widthAsk,
  worthOf,
} from './tiling';

/** What growing to the most is worth, beside showing everything. */
const LUXURY = 0.3;

/** What is left of a plan's score for each stack that mixes parts, and each part torn between two bands. */
const UNTIDY = 0.95;

function cutsOf(claims: readonly Claim[]): Bands[] {
  const last = claims.at(-1);
  if (!last) return [[]];
  return cutsOf(claims.slice(0, -1)).flatMap((plan) => {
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

function scoreOf({ plan: { bands }, tiles }: Tiling, area: Size): number {
  const mixed = bands.flat().filter((column) => column.some(({ part }) => part !== column[0].part));
  const rows = bands.map((band) => band.flat()).filter(([first]) => !first.needs.isBanner);
  const torn = rows.filter(
    (band, row) => row > 0 && rows[row - 1].at(-1)?.part === band[0].part && rows[row - 1].length + band.length > 2,
  );
  return (
    total(tiles.map((tile) => worthOf(tile.claim) * satisfaction(tile, area))) * UNTIDY ** (mixed.length + torn.length)
  );
}

/** The most columns that are moved from one pane to another at a time. */
const NUDGE = 6;

function* nudged({ bands, widths }: Plan): Iterable<Plan> {
  for (const [row, band] of bands.entries())
    for (const [from, column] of band.entries())
      for (const to of band.keys()) {
        const spare = to === from ? 0 : Math.min(NUDGE, widths[row][from] - columnAsk(column).least);
        for (let by = 1; by <= spare; by++) {
          const moved = widths[row].with(from, widths[row][from] - by).with(to, widths[row][to] + by);
          yield { bands, widths: widths.with(row, moved) };
        }
      }
}

/** The first of the best. */
function bestOf(plans: Iterable<Plan | null>, area: Rect): Tiling | null {
  let best: { tiling: Tiling; score: number } | null = null;
  for (const plan of plans) {
    const tiling = plan && tiledBy(plan, area);
    const score = tiling ? scoreOf(tiling, area) : 0;
    if (tiling && score > (best?.score ?? 0) + 1e-9) best = { tiling, score };
  }
  return best?.tiling ?? null;
}

function bestFor(claims: readonly Claim[], area: Rect): Tiling | null {
  const best = bestOf(
    cutsOf(claims).map((bands) => planOf(bands, area.width)),
    area,
  );
  // A column or two more may keep a pane's rows from wrapping.
  return best && !hidesNothing(best, area) ? bestOf([best.plan, ...nudged(best.plan)], area) : best;
}

/** The best tiling, where panes of less worth may be left out. Null if not even one pane fits. */
export function bestTiling(claims: readonly Claim[], area: Rect): Tiling | null {
  const byRank = claims.toSorted((one, other) => +other.isPinned - +one.isPinned || worthOf(other) - worthOf(one));
  let best: Tiling | null = null;
  for (let count = claims.length; count > 0; count--) {
    if (best && (byRank[count].isPinned || hidesNothing(best, area))) break;
    const kept = byRank.slice(0, count);
    const fewer = bestFor(
      claims.filter((claim) => kept.includes(claim)),
      area,
    );
    best = bestOf([best?.plan ?? null, fewer?.plan ?? null], area);
  }
  return best;
}
