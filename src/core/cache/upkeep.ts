// Work on the caches that is no access: writing dirty lines down, and dropping lines.

import { endOf, type Range } from '../numbers';
import type { InvalidationCause } from './events';
import type { Hierarchy } from './hierarchy';

/** Writes every dirty line down and keeps it: L1 first, highest set first, next victim first. */
export function flush(caches: Hierarchy): void {
  let lines = 0;
  for (const level of caches.levels) {
    const before = level.counts.writebacks;
    for (let set = level.sets - 1; set >= 0; set--) {
      if (level.store.rowOf(set) < 0) continue;
      for (const slot of level.store.slotsInVictimOrder(set)) {
        if (level.isDirty(slot)) caches.writeBack(level, slot);
      }
    }
    lines += level.counts.writebacks - before;
  }
  caches.events.emit({ part: 'cache', type: 'flushed', lines });
}

/** Writes down the block that holds this address, at each level where it is dirty. */
export function writeBackBlock(caches: Hierarchy, address: number): void {
  for (const level of caches.levels) {
    const block = level.blockOf(address);
    const slot = level.store.find(block);
    if (slot >= 0 && level.isDirty(slot)) caches.writeBack(level, slot);
  }
}

/** Drops the lines that overlap the range. A trace's drop discards dirty data, as Dinero's does. */
export function invalidate(caches: Hierarchy, range: Range, cause: InvalidationCause): void {
  for (const level of caches.levels) {
    if (level.accesses === 0) continue;
    const first = level.blockOf(range.address);
    const last = level.blockOf(endOf(range) - 1);
    level.classifier?.forget(first, last, cause, level.store);
    for (const slot of level.store.slotsBetween(first, last)) {
      if (level.isDirty(slot) && cause.reason !== 'trace') caches.writeBack(level, slot);
      const place = level.placeOf(slot);
      level.setDirty(slot, false);
      level.store.drop(slot);
      level.counts.invalidations++;
      if (caches.events.listening) caches.events.emit({ part: 'cache', type: 'line-invalidated', ...place, cause });
    }
  }
}
