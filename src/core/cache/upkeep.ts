// Work on the caches that is no access: writing dirty lines down, and dropping lines.

import { endOf, type Range } from '../numbers';
import type { InvalidationCause } from './events';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import { dropLine, writeBack } from './traffic';

/** A write-back may make an inclusive level drop any line, so each is looked at anew. */
function clean(caches: Hierarchy, cache: CacheLevel, slot: number): void {
  const block = cache.store.keyAt(slot);
  if (block >= 0 && cache.isDirty(slot)) writeBack(caches, cache, slot, block);
}

/** Writes every dirty line down and keeps it: L1 first, highest set first, next victim first. */
export function flush(caches: Hierarchy): void {
  let lines = 0;
  for (const cache of caches.all) {
    const before = cache.counts.writebacks;
    for (let set = cache.sets - 1; set >= 0; set--) {
      if (cache.store.rowOf(set) < 0) continue;
      for (const slot of cache.store.slotsInVictimOrder(set)) clean(caches, cache, slot);
    }
    lines += cache.counts.writebacks - before;
  }
  caches.events.emit({ part: 'cache', type: 'flushed', lines });
}

/** Writes down the block that holds this address, in each cache where it is dirty. */
export function writeBackBlock(caches: Hierarchy, address: number): void {
  for (const cache of caches.all) clean(caches, cache, cache.store.find(cache.blockOf(address)));
}

/** Drops the lines that overlap the range. A trace's drop discards dirty data, as Dinero's does. */
export function invalidate(caches: Hierarchy, range: Range, cause: InvalidationCause): void {
  for (const cache of caches.all) {
    const { store, classifier } = cache;
    if (store.history.now === 0 && !classifier?.hasSeenAny) continue;
    const first = cache.blockOf(range.address);
    const last = cache.blockOf(endOf(range) - 1);
    classifier?.forget(first, last, cause, store);
    cache.bus?.sharing.forget(first, last);
    for (const slot of store.slotsBetween(first, last)) {
      if (cause.reason !== 'trace') clean(caches, cache, slot);
      if (store.keyAt(slot) >= 0) dropLine(caches, cache, slot, cause);
    }
  }
}
