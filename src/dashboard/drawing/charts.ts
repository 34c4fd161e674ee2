// Shares from 0 to 1 as small pictures.

import { percent } from '../../explain/format';
import { plot } from '../../explain/plot';
import { type Line, type Size, span } from './line';
import type { Role } from './themes';

const LEVELS = '▁▂▃▄▅▆▇█';

/** Only a whole share fills its cell. */
export const level = (share: number) => LEVELS[share >= 1 ? 7 : Math.min(6, Math.floor(share * 7))];

export const sparkline = (series: readonly number[]) => series.map(level).join('');

/** At least one cell for any share above nothing. */
export const meter = (share: number, width: number, glyph = '█') =>
  glyph.repeat(Math.max(0, Math.min(width, Math.ceil(share * width))));

const TICK_WIDTH = 6;
/** Heights whose ticks are round percentages. */
const ROUND_HEIGHTS = [10, 5, 4, 2];

/** A titled plot over the steps so far. `series` is asked for as many points as there is room for. */
export function plotOverTime(
  title: string,
  series: (points: number) => number[],
  { width, height }: Size,
  role: Role,
): Line[] {
  if (height < 3 || width < 16) return [];
  const curve = width - TICK_WIDTH - 1;
  const values = series(curve);
  const steps = ROUND_HEIGHTS.find((rows) => rows <= height - 2) ?? 1;
  const { rows } = plot(values, { width: curve, height: steps, tick: percent, top: 1 });
  const drawn = rows.map((row) => [span(row.slice(0, TICK_WIDTH), 'dim'), span(row.slice(TICK_WIDTH), role)]);
  return [[span(`${title}, now `, 'dim'), span(percent(values.at(-1) ?? 0), role)], ...drawn];
}
