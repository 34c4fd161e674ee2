// Several caches of one level in one pane: the cores' L1s, or the instruction cache beside L1.

import type { CacheLevel } from '../../../core/cache/level';
import type { Machine } from '../../../core/machine';
import { share } from '../../../core/numbers';
import { bytes, grouped, percent } from '../../../explain/format';
import { hidden, times, windowOn } from '../../drawing/arrange';
import { blank, firstFitting, fit, type Line, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { cacheInView } from './cursor';
import { marksOf } from './marks';
import { type Drawn, setGrid } from './set-grid';

const LEAST_WIDTH = 16;
const LEAST_ROWS = 3;

export function hitsText(hits: number, accesses: number): string {
  return accesses < 1000 ? `${hits}/${grouped(accesses)} hits` : `${percent(share(hits, accesses))} hits`;
}

/** How many stand in a row, and how wide each is. Rows are evened out. */
export function abreast(count: number, width: number): { columns: number; each: number } {
  const bands = Math.ceil(count / Math.max(1, Math.floor((width + 1) / (LEAST_WIDTH + 1))));
  const columns = Math.ceil(count / bands);
  return { columns, each: Math.floor((width + 1) / columns) - 1 };
}

function namesOf({ config }: Machine, { hasPeers, core, name, config: { size } }: CacheLevel): string[] {
  if (hasPeers) return [`core ${core}${config.instructionCache ? ` ${name}` : ''}`];
  return [`${name} ${bytes(size)}`, name];
}

function heading(scene: Scene, cache: CacheLevel, width: number, more: string): Line {
  const hits = hitsText(cache.accesses - cache.misses, cache.accesses);
  const name = ` ${firstFitting(namesOf(scene.machine, cache), width - 9)} `;
  const short = hits.replace(' hits', '');
  const figures = firstFitting(
    [`${hits} ${more}`, `${short} ${more.replace(' more', '')}`, short, ''],
    width - name.length,
  );
  const isAsked = marksOf(scene, cache).lookup !== null;
  return [span(name, isAsked ? 'cursor' : 'strong'), span(` ${figures}`, 'dim')];
}

export function sideBySide(
  scene: Scene,
  caches: readonly CacheLevel[],
  { width, height }: Size,
  tallest: number,
): Drawn {
  const { columns, each } = abreast(caches.length, width);
  const band = Math.floor(caches.indexOf(cacheInView(scene, caches)) / columns);
  const window = windowOn(band, Math.ceil(caches.length / columns), Math.max(1, Math.floor(height / LEAST_ROWS)));
  const room = { width: each, height: Math.floor(height / window.count) - 1 };
  const lines = times(window.count, (row) => {
    const drawn = caches.slice((window.first + row) * columns, (window.first + row + 1) * columns).map((cache) => {
      const grid = setGrid(scene, cache, room, { tallest, isBare: true });
      return [heading(scene, cache, each, grid.more), ...grid.lines];
    });
    return times(Math.max(...drawn.map(({ length }) => length)), (at) =>
      drawn.flatMap((block, column) => [column > 0 ? span('│', 'border') : blank(0), ...fit(block[at] ?? [], each)]),
    );
  }).flat();
  const first = window.first * columns;
  return {
    lines,
    more: hidden({ first, count: Math.min(caches.length - first, window.count * columns), total: caches.length }),
  };
}
