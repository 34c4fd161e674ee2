// What one lookup sets off, in its own cache and in those below. Every hit and miss is counted here.

import { BUFFERED, type Direction, READ, WRITE } from './access-kind';
import { announceEviction, announceFill, announceHit, announceLookup, announceMiss } from './announce';
import type { InvalidationCause, MissKind, Purpose } from './events';
import { foresee, foreseePrefetched, lookAhead } from './foresight';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import { DIRTY, GIVEN, PREFETCHED } from './line-state';

/** Asks one cache for bytes of one block, and says whether it hit. */
export function lookUp(
  caches: Hierarchy,
  cache: CacheLevel,
  address: number,
  size: number,
  write: Direction,
  purpose: Purpose,
): boolean {
  const { store, counts, config } = cache;
  const block = cache.blockOf(address);
  const slot = store.find(block);
  if (caches.events.listening) announceLookup(caches, cache, address, write, purpose);
  if (caches.buffered === 0) {
    caches.cycles += config.latency;
    if (cache.index > caches.deepest) caches.deepest = cache.index;
  }
  counts.writes += write;
  counts.reads += 1 - write;
  if (config.policy === 'opt') lookAhead(caches, cache, block);
  const isNew = slot < 0 || (cache.states[slot] & PREFETCHED) !== 0;
  if (slot < 0) miss(caches, cache, block, address, size, write, purpose);
  else hit(caches, cache, block, slot, address, size, write, purpose);
  if (config.policy === 'opt') foresee(caches, cache, block);
  if (config.prefetch !== null && write === READ) {
    const isDue = config.prefetch === 'always' || (config.prefetch === 'tagged' ? isNew : slot < 0);
    if (isDue) prefetch(caches, cache, block + config.distance);
  }
  return slot >= 0;
}

function hit(
  caches: Hierarchy,
  cache: CacheLevel,
  block: number,
  slot: number,
  address: number,
  size: number,
  write: Direction,
  purpose: Purpose,
): void {
  const { store, states, bus } = cache;
  const { writeBack } = cache.config;
  const state = states[slot];
  cache.classifier?.observeHit(slot, block, cache.config.writeAllocate || write === READ);
  store.touch(store.setOf(block), slot);
  if (state >= PREFETCHED) useMarkedLine(caches, cache, slot, write);
  if (writeBack && bus === null) states[slot] |= write;
  if (caches.events.listening) announceHit(caches, cache, slot, address, write, purpose, state);
  if (bus !== null) bus.hit(cache, slot, address, size, write);
  else if (!writeBack && write === WRITE) forward(caches, cache, address, size);
}

function useMarkedLine({ latest, buffered }: Hierarchy, cache: CacheLevel, slot: number, write: Direction): void {
  if ((cache.states[slot] & PREFETCHED) !== 0) cache.counts.usefulPrefetches++;
  cache.states[slot] &= write === WRITE ? ~(PREFETCHED | GIVEN) : ~PREFETCHED;
  if (buffered > 0 || latest.kind === WRITE || cache.blockOf(latest.address) !== cache.store.keyAt(slot)) return;
  latest.byte = cache.bytesAt(slot)?.[latest.address % cache.blockSize] ?? -1;
}

function miss(
  caches: Hierarchy,
  cache: CacheLevel,
  block: number,
  address: number,
  size: number,
  write: Direction,
  purpose: Purpose,
): void {
  const { counts, bus, classifier } = cache;
  const { writeBack, writeAllocate } = cache.config;
  const allocates = writeAllocate || write === READ;
  counts.writeMisses += write;
  counts.readMisses += 1 - write;
  let kind: MissKind | null = null;
  if (classifier !== null) {
    kind = classifier.observe(block, allocates);
    if (bus?.sharing.hasLost(cache.core, block)) kind = 'coherence';
    counts[kind]++;
  }
  if (caches.events.listening) announceMiss(caches, cache, kind, address, write, purpose);
  const needsData = size < cache.blockSize || write === READ;
  if (bus !== null) bus.miss(cache, address, size, write, needsData);
  else if (allocates) fill(caches, cache, block, writeBack ? write : 0, needsData ? 'below' : 'nowhere');
  if (!(writeBack && allocates) && write === WRITE) forward(caches, cache, address, size);
}

function prefetch(caches: Hierarchy, cache: CacheLevel, block: number): void {
  const { store, counts, blockSize } = cache;
  const address = block * blockSize;
  if (address > Number.MAX_SAFE_INTEGER) return;
  const slot = store.find(block);
  caches.buffered++;
  counts.prefetches++;
  cache.classifier?.observe(block, true);
  if (slot >= 0) {
    store.touch(store.setOf(block), slot);
    if (caches.events.listening) announceHit(caches, cache, slot, address, READ, 'prefetch', 0);
  } else {
    counts.prefetchMisses++;
    if (caches.events.listening) announceMiss(caches, cache, null, address, READ, 'prefetch');
    if (cache.bus !== null) cache.bus.prefetch(cache, block);
    else fill(caches, cache, block, PREFETCHED, 'below');
    if (cache.config.policy === 'opt') foreseePrefetched(caches, cache, block);
  }
  caches.buffered--;
}

/** Where a line's data comes from. A write that covers the whole block needs none. */
export type Source = 'below' | 'bus' | 'nowhere';

/**
 * Brings a block in, and returns its slot. Only a write-through level forwards a write that allocates, and it
 * has no dirty victims, so traffic goes down as fetch, forwarded write, dirty victim.
 */
export function fill(caches: Hierarchy, cache: CacheLevel, block: number, state: number, source: Source): number {
  const { store, counts, blockSize, isIncluded } = cache;
  const { victimFirst } = cache.config;
  const set = store.setOf(block);
  let slot = store.emptySlot(set);
  let victim = -1;
  let wasDirty = false;
  if (slot < 0) {
    slot = store.victim(set);
    victim = store.keyAt(slot);
    wasDirty = cache.isDirty(slot);
    counts.evictions++;
    cache.removals.note(victim, caches.events.occasion);
    if (caches.events.listening) announceEviction(caches, cache, slot);
  }
  // A level below may drop lines of this set meanwhile, and must find the new block here and the victim gone.
  if (isIncluded) cache.install(slot, block, state, victim >= 0);
  if (victimFirst && victim >= 0) seeOff(caches, cache, slot, victim, wasDirty);
  if (source === 'below') {
    counts.bytesFetched += blockSize;
    send(caches, cache.below, block * blockSize, blockSize, READ, 'fetch');
  }
  if (!victimFirst && victim >= 0) seeOff(caches, cache, slot, victim, wasDirty);
  if (!isIncluded) cache.install(slot, block, state, victim >= 0);
  if (caches.events.listening) announceFill(caches, cache.placeOf(slot, block), state, source !== 'nowhere');
  return slot;
}

function seeOff(caches: Hierarchy, cache: CacheLevel, slot: number, victim: number, isDirty: boolean): void {
  if (isDirty) writeBack(caches, cache, slot, victim);
  if (!cache.config.inclusive) return;
  const first = victim * cache.blockSize;
  const cause = { reason: 'inclusion', subject: cache.index } as const;
  // The copy nearest to the CPU is the newest, so it is written last.
  for (const above of caches.all.filter(({ index }) => index < cache.index).reverse()) {
    for (const held of above.store.slotsBetween(above.blockOf(first), above.blockOf(first + cache.blockSize - 1))) {
      const block = above.store.keyAt(held);
      if (block < 0) continue;
      const isNewer = above.isDirty(held);
      dropLine(caches, above, held, cause);
      if (isNewer) writeBack(caches, above, held, block, cache.below);
    }
  }
}

/** Writes a dirty block down. If the slot still holds it, it is clean from now on. */
export function writeBack(caches: Hierarchy, cache: CacheLevel, slot: number, block: number, to = cache.below): void {
  if (cache.store.keyAt(slot) === block) {
    cache.states[slot] = cache.bus === null ? cache.states[slot] & ~DIRTY : cache.bus.cleaned(cache.states[slot]);
  }
  cache.counts.writebacks++;
  if (caches.events.listening) {
    caches.events.emit({ part: 'cache', type: 'line-written-back', ...cache.placeOf(slot, block) });
  }
  writeDown(caches, cache, to, block * cache.blockSize, cache.blockSize, 'write-back');
}

export function dropLine(caches: Hierarchy, cache: CacheLevel, slot: number, cause: InvalidationCause): void {
  const { events } = caches;
  const block = cache.store.keyAt(slot);
  cache.store.drop(slot);
  cache.counts.invalidations++;
  cache.removals.note(block, events.occasion);
  if (events.listening) events.emit({ part: 'cache', type: 'line-invalidated', ...cache.placeOf(slot, block), cause });
}

function forward(caches: Hierarchy, cache: CacheLevel, address: number, size: number): void {
  const { events } = caches;
  if (events.listening) events.emit({ part: 'cache', type: 'write-forwarded', ...cache.cacheName, address, size });
  writeDown(caches, cache, cache.below, address, size, 'forward');
}

function writeDown(
  caches: Hierarchy,
  from: CacheLevel,
  to: CacheLevel | null,
  address: number,
  size: number,
  purpose: Purpose,
): void {
  from.counts.bytesWritten += size;
  caches.buffered++;
  send(caches, to, address, size, WRITE, purpose);
  caches.buffered--;
}

/** Bytes of one block of a cache above, as one lookup for each block here, lowest first. */
function send(
  caches: Hierarchy,
  to: CacheLevel | null,
  address: number,
  size: number,
  write: Direction,
  purpose: Purpose,
) {
  if (caches.deferred !== null) {
    caches.deferred.add(caches.buffered > 0 ? write | BUFFERED : write, address, size);
    return;
  }
  if (to === null) {
    accessMemory(caches, address, size, write, purpose);
    return;
  }
  for (let at = address, end = address + size; at < end; ) {
    const next = Math.min(end, (to.blockOf(at) + 1) * to.blockSize);
    lookUp(caches, to, at, next - at, write, purpose);
    at = next;
  }
}

export function accessMemory(
  caches: Hierarchy,
  address: number,
  size: number,
  write: Direction,
  purpose: Purpose,
): void {
  const { events } = caches;
  if (caches.buffered === 0) {
    caches.cycles += caches.memoryLatency;
    caches.deepest = caches.levels.length;
  }
  if (events.listening)
    events.emit({ part: 'cache', type: 'memory-accessed', address, size, write: write === WRITE, purpose });
}
