import type { CacheLevel } from '../../../core/cache/level';
import type { Figures } from '../../../core/report';
import type { Lesson, Needs } from '../pane';
import { ADDRESS_ROWS } from './cache-details';
import { cachesAt } from './cursor';
import { cellWidthsOf, gridRows, gridWidth, runsDown, WIDEST_CELL } from './grid-shape';
import { rivalRows } from './rivals';
import { labelLength } from './set-grid';
import { abreast } from './side-by-side';

const WORTH = [1, 0.3, 0.2];
const NO_CACHES: Needs = { least: { width: 24, height: 3 }, most: { width: 60, height: 4 }, worth: 0.1 };
/** The address's fields, the tallies beside a plot, and the gaps between them. */
const ROWS_OF_EXTRAS = ADDRESS_ROWS + 9;
const WIDEST = 76;

export const isUsed = ({ caches, instructionCache }: Figures, level: number) =>
  caches[level]?.accesses > 0 || (level === 0 && (instructionCache?.accesses ?? 0) > 0);

export function needsOf({ machine, runs }: Lesson, level: number): Needs {
  const caches = cachesAt(machine, level);
  if (caches.length === 0) return NO_CACHES;
  const labels = labelLength(
    runs.some(({ heap }) => heap.allocations > 0),
    runs.some(({ program }) => program !== null),
  );
  const isBare = caches.length > 1;
  const widthsOf = (cache: CacheLevel) => cellWidthsOf(machine, cache, labels);
  const across = (cellWidth: (cache: CacheLevel) => number) =>
    caches.reduce((sum, cache) => sum + gridWidth(cache, cellWidth(cache), isBare) + 1, -1);
  const rowsAt = (width: number) => {
    const { columns, each } = abreast(caches.length, width);
    const rows = Math.max(...caches.map((cache) => gridRows(cache, widthsOf(cache), isBare ? each : width, isBare)));
    return (rows + 1) * Math.ceil(caches.length / columns);
  };
  const wanted = across((cache) =>
    cache.ways <= 2 || runsDown(cache) ? widthsOf(cache).wanted : widthsOf(cache).least + 1,
  );
  const rows = Math.min(64, Math.max(...caches.map((cache) => (runsDown(cache) ? cache.ways : cache.sets))));
  const panels = Math.ceil(rows / 16);
  return {
    least: { width: isBare ? 33 : 24, height: 3 },
    most: {
      width: Math.max(WIDEST, panels * across(() => WIDEST_CELL)),
      height:
        1 + (rows <= 8 ? 3 * rows : rows) + ROWS_OF_EXTRAS + (level === 0 && !isBare ? rivalRows(caches[0]) + 2 : 0),
    },
    width: Math.max(30, Math.min(WIDEST, wanted)),
    rowsAt,
    worth: WORTH[level],
  };
}
