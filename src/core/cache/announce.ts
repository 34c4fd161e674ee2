// The events of a lookup. They are built apart from the traffic, and only while someone listens.

import { type Direction, WRITE } from './access-kind';
import type { LinePlace, Lookup, MissKind, Purpose } from './events';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import { DIRTY, PREFETCHED } from './line-state';

/** An address as one cache splits it. */
export function splitIn(cache: CacheLevel, address: number): Pick<Lookup, 'set' | 'tag' | 'offset'> {
  const block = cache.blockOf(address);
  return { set: cache.store.setOf(block), tag: Math.floor(block / cache.sets), offset: address % cache.blockSize };
}

function lookupOf(caches: Hierarchy, cache: CacheLevel, address: number, write: Direction, purpose: Purpose): Lookup {
  const onPath = caches.buffered === 0;
  // Spelled out, since V8 is slow to add keys to an object that began as a spread.
  const { level, cache: name, core } = cache.cacheName;
  const { set, tag, offset } = splitIn(cache, address);
  return { level, cache: name, core, address, write: write === WRITE, purpose, onPath, set, tag, offset };
}

export function announceLookup(
  caches: Hierarchy,
  cache: CacheLevel,
  address: number,
  write: Direction,
  purpose: Purpose,
) {
  caches.events.emit({ part: 'cache', type: 'set-picked', ...lookupOf(caches, cache, address, write, purpose) });
}

export function announceHit(
  caches: Hierarchy,
  cache: CacheLevel,
  slot: number,
  address: number,
  write: Direction,
  purpose: Purpose,
  stateBefore: number,
): void {
  const lookup = lookupOf(caches, cache, address, write, purpose);
  caches.events.emit({
    part: 'cache',
    type: 'cache-hit',
    ...lookup,
    way: slot % cache.ways,
    dirtied: lookup.write && cache.config.writeBack,
    wasPrefetched: (stateBefore & PREFETCHED) !== 0,
    byte: (purpose === 'cpu' ? cache.bytesAt(slot)?.[lookup.offset] : null) ?? null,
  });
}

export function announceMiss(
  caches: Hierarchy,
  cache: CacheLevel,
  kind: MissKind | null,
  address: number,
  write: Direction,
  purpose: Purpose,
): void {
  const block = cache.blockOf(address);
  const forgotten = (kind === 'compulsory' && cache.classifier?.whyForgotten(block)) || null;
  // The frame held another page then, or the line was evicted before its bytes were freed.
  const wasOtherData = forgotten && (!forgotten.dropped || forgotten.reason.startsWith('page'));
  caches.events.emit({
    part: 'cache',
    type: 'cache-miss',
    ...lookupOf(caches, cache, address, write, purpose),
    kind,
    forgotten,
    allocates: write !== WRITE || cache.config.writeAllocate,
    removed: wasOtherData ? null : cache.removals.find(block),
  });
}

export function announceEviction({ events }: Hierarchy, cache: CacheLevel, slot: number): void {
  const reason = cache.ways === 1 ? "the set's only line" : cache.store.replacement.reason(slot);
  events.emit({ part: 'cache', type: 'line-evicted', ...cache.placeOf(slot), dirty: cache.isDirty(slot), reason });
}

export function announceFill({ events }: Hierarchy, place: LinePlace, state: number, fetched: boolean): void {
  const [dirty, prefetched] = [(state & DIRTY) !== 0, (state & PREFETCHED) !== 0];
  events.emit({ part: 'cache', type: 'line-filled', ...place, dirty, fetched, prefetched });
}
