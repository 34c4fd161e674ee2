// Where each pane goes, for any size of terminal.

import type { CacheLevel } from '../../core/cache/level';
import type { Machine } from '../../core/machine';
import { address, bytes } from '../../explain/format';
import type { Slot } from '../chrome/frame';
import type { Rect } from '../chrome/styled';
import type { Size } from '../drawing/line';
import { runsDown } from '../panes/cache/set-grid';
import { levelPane } from '../state/highlights';
import type { PaneId } from '../state/view';
import { FULL, isTabbed } from './sizes';

/** The header above, and the command line and hints below. */
const FIXED_ROWS = 3;

const STATS_ROWS = 11;

type Placed = Omit<Slot, 'number' | 'focused'>;

export interface Layout {
  readonly panes: ReadonlyMap<PaneId, Placed>;
  /** All the room above the log. */
  readonly body: Rect;
  readonly log: Rect;
  readonly stats: Rect | null;
}

const statsBesideLog = ({ width, height }: Size) => width >= 120 && height >= 32;

export const logWidth = (size: Size) =>
  statsBesideLog(size) ? size.width - Math.max(42, Math.floor(size.width / 3)) : size.width;

/** Shares rows among the levels: first what each needs, evenly, and then what is left over. */
function cacheHeights(levels: readonly CacheLevel[], height: number): number[] {
  const needs = levels.map((level) => 2 + (runsDown(level) ? level.ways : level.sets));
  const heights = levels.map(() => 0);
  for (let row = 0; row < height - 1; row++) {
    const spare = heights.map((given, level) => (given < needs[level] ? given - height : given - needs[level]));
    heights[spare.indexOf(Math.min(...spare))]++;
  }
  return heights.with(-1, heights[heights.length - 1] + 1);
}

function columnWidths({ config, pager }: Machine, width: number): [number, number] {
  const digits = address(config, config.heap.size - 1).length;
  const isBuddy = config.heap.allocator === 'buddy';
  const free =
    digits + (isBuddy ? 11 + bytes(Math.max(512, config.heap.size / 2)).length : config.heap.size < 10_000 ? 18 : 20);
  const pageDigits = pager
    ? Math.max(3, `${pager.config.pages - 1}`.length) + Math.max(3, `${pager.config.frames - 1}`.length)
    : 0;
  const pages = pager ? 16 + pageDigits : 14;
  const extra = Math.max(0, width - FULL.width);
  const beside = pager && extra >= 36 ? 24 + Math.floor((extra - 36) / 8) : Math.floor(extra / 10);
  return [Math.min(29, free) + Math.floor(extra / 7), Math.min(30, pages) + beside];
}

function tiled(machine: Machine, { y, width, height }: Rect): Map<PaneId, Placed> {
  // One, two or four bars, so that each starts at a round address.
  const memory = 1 + 2 * (height >= 33 ? 4 : height >= 19 ? 2 : 1);
  const middle = { y: y + memory, height: height - memory };
  const [free, pages] = columnWidths(machine, width);
  const panes = new Map<PaneId, Placed>([
    ['memory', { rect: { x: 0, y, width, height: memory } }],
    ['free', { rect: { ...middle, x: 0, width: free } }],
    ['pages', { rect: { ...middle, x: width - pages, width: pages } }],
  ]);
  const { levels } = machine.caches;
  let top = middle.y;
  for (const [level, rows] of (levels.length > 0 ? cacheHeights(levels, middle.height) : [middle.height]).entries()) {
    const rect = { x: free, y: top, width: width - free - pages, height: rows };
    panes.set(levelPane(level), { rect, joinsAbove: level > 0, joinsBelow: level < levels.length - 1 });
    top += rows;
  }
  return panes;
}

export interface Wishes {
  /** The rows that the log cannot do without. */
  readonly logRows: number;
  /** The one pane to show, when it is zoomed or the panes are tabs. */
  readonly single: PaneId | null;
  readonly zoomed: boolean;
  /** An overlay leaves the log only what it needs. */
  readonly covered: boolean;
}

export function layoutOf(size: Size, machine: Machine, { logRows, single, zoomed, covered }: Wishes): Layout {
  const { width, height } = size;
  const tabbed = isTabbed(size);
  const top = tabbed && !covered ? 2 : 1;
  const room = height - FIXED_ROWS - top + 1;
  const hasStats = statsBesideLog(size) && !covered;
  const usual = hasStats
    ? STATS_ROWS
    : tabbed
      ? Math.min(7, Math.floor(room / 2) - 1)
      : Math.min(12, 7 + Math.floor((height - FULL.height) / 4));
  const needed = logRows > 0 ? logRows + 1 : 0;
  const least = single || covered ? 5 : 4 + 3 * Math.max(2, machine.caches.levels.length);
  const logHeight = Math.min(room - least, covered ? needed : Math.max(usual, needed));
  const statsBelow = !hasStats && !single && !covered && room - logHeight >= 28 ? STATS_ROWS - 1 : 0;
  const body = { x: 0, y: top, width, height: room - logHeight - statsBelow };
  const log = { x: 0, y: top + room - logHeight, width: covered ? width : logWidth(size), height: logHeight };
  const below = statsBelow > 0 ? { ...body, y: top + body.height, height: statsBelow } : null;
  return {
    panes: single ? new Map([[single, { rect: body, zoomed: zoomed || single === 'memory' }]]) : tiled(machine, body),
    body,
    log,
    stats: hasStats ? { ...log, x: log.width, width: width - log.width } : below,
  };
}
