// A level's pane draws all its caches. The cursor's row is a set, and its column counts their ways in a row.

import { levelName } from '../../../core/cache/config';
import type { CacheLevel } from '../../../core/cache/level';
import type { Machine } from '../../../core/machine';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { slotsHolding } from '../../state/selection';
import type { Cursor } from '../../state/view';
import { clamp, type Move } from '../pane';
import { marksOf } from './marks';

export interface Spot {
  readonly cache: CacheLevel;
  readonly set: number;
  readonly way: number;
}

export const paneIdOf = (level: number) => levelName(level).toLowerCase();

/** In the order in which they are drawn: core by core, the instruction cache first. */
export const cachesAt = ({ caches }: Machine, level: number) =>
  caches.all
    .filter(({ index }) => index === level)
    .sort((one, other) => one.core - other.core || other.serial - one.serial);

export function spotAt(caches: readonly CacheLevel[], { row, column }: Cursor): Spot {
  let way = column;
  let index = 0;
  while (index < caches.length - 1 && way >= caches[index].ways) way -= caches[index++].ways;
  const cache = caches[index];
  return { cache, set: clamp(row, cache.sets), way: clamp(way, cache.ways) };
}

const waysOfAll = (caches: readonly CacheLevel[]) => caches.reduce((sum, { ways }) => sum + ways, 0);

export const cursorAt = (caches: readonly CacheLevel[], { cache, set, way }: Spot): Cursor => ({
  row: set,
  column: waysOfAll(caches.slice(0, caches.indexOf(cache))) + way,
});

/** The line under the cursor, if the level's pane has it. */
export function cursorSpot(scene: Scene, level: number): Spot | null {
  const cursor = cursorIn(scene, paneIdOf(level));
  return cursor && spotAt(cachesAt(scene.machine, level), cursor);
}

/** The line to keep in view: the cursor's, the selection's, the last step's or the last access's. */
export function spotInView(scene: Scene, cache: CacheLevel): Spot {
  const pointed = cursorSpot(scene, cache.index);
  if (pointed?.cache === cache) return pointed;
  const [linked] = slotsHolding(cache, linkTo(scene, paneIdOf(cache.index))?.physical.slice(0, 64) ?? []);
  const place = linked === undefined ? marksOf(scene, cache).at : cache.placeOf(linked);
  const latest = cache.store.setOf(cache.blockOf(Math.max(0, scene.machine.caches.latest.address)));
  return { cache, set: place?.set ?? latest, way: place?.way ?? 0 };
}

/** The cache that the cursor or the last step is in. */
export const cacheInView = (scene: Scene, caches: readonly CacheLevel[]) =>
  cursorSpot(scene, caches[0].index)?.cache ??
  caches.find((cache) => marksOf(scene, cache).lookup) ??
  caches.find((cache) => cache === scene.machine.caches.top) ??
  caches[0];

/** `isList` is true where the lines stand one under another. */
export function moved(caches: readonly CacheLevel[], cursor: Cursor, { down, right }: Move, isList: boolean): Cursor {
  const { cache, set, way } = spotAt(caches, cursor);
  if (!isList) return { row: clamp(set + down, cache.sets), column: clamp(cursor.column + right, waysOfAll(caches)) };
  const at = clamp(set * cache.ways + way + down + right, cache.sets * cache.ways);
  return { row: Math.floor(at / cache.ways), column: at % cache.ways };
}
