// How an L1 under `opt` learns its lines' next uses from the whole run.

import type { Opt } from '../replacement/opt';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';

const optOf = (cache: CacheLevel) => cache.store.replacement as Opt;

/** Before a lookup: lines that were there before the future was known get their next uses. */
export function lookAhead(caches: Hierarchy, cache: CacheLevel, block: number): void {
  const { wholeRun } = caches.host;
  const { store } = cache;
  if (wholeRun === null) {
    if (cache.ways === 1 || store.find(block) >= 0 || store.emptySlot(store.setOf(block)) >= 0) return;
    caches.events.warn(
      'OPT sees the future only in a trace file, compare, sweep or whatif; here it evicts the lowest way.',
    );
    return;
  }
  const { future, position } = wholeRun.blocks;
  optOf(cache).now = position;
  if (wholeRun.blocks.recording || cache.foreseen === future) return;
  cache.foreseen = future;
  for (const slot of store.slotsBetween(0, Infinity)) {
    optOf(cache).foresee(slot, future.useFrom(position, cache.serial, store.keyAt(slot)));
  }
}

/** After a lookup: the run moves on by one access. */
export function foresee({ host: { wholeRun } }: Hierarchy, cache: CacheLevel, block: number): void {
  if (wholeRun === null) return;
  if (wholeRun.blocks.recording) {
    wholeRun.blocks.record(cache.serial, block);
    return;
  }
  const nextUse = wholeRun.blocks.pass();
  const slot = cache.store.find(block);
  if (slot >= 0) optOf(cache).foresee(slot, nextUse);
}

export function foreseePrefetched({ host: { wholeRun } }: Hierarchy, cache: CacheLevel, block: number): void {
  const slot = cache.store.find(block);
  if (wholeRun === null || wholeRun.blocks.recording || slot < 0) return;
  const { future, position } = wholeRun.blocks;
  optOf(cache).foresee(slot, future.useFrom(position, cache.serial, block));
}
