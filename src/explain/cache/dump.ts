import type { CacheLevel } from '../../core/cache/level';
import { PREFETCHED } from '../../core/cache/line-state';
import type { Machine } from '../../core/machine';
import { hex } from '../../core/numbers';
import { span } from '../dump';
import { capitalised } from '../format';
import { describeCache } from './configuration';
import { byteText, cacheTitle } from './names';

function marksOf(cache: CacheLevel, slot: number, victim: number): string {
  const bytes = cache.bytesAt(slot);
  return [
    cache.hasPeers && cache.bus ? ` ${cache.bus.stateAt(cache, slot)}` : '',
    cache.isDirty(slot) ? ' dirty' : '',
    (cache.states[slot] & PREFETCHED) !== 0 ? ' prefetched' : '',
    slot === victim ? ' next victim' : '',
    bytes ? ` bytes ${bytes.map(byteText).join(' ')}` : '',
  ].join('');
}

function dumpCache(machine: Machine, cache: CacheLevel): string[] {
  const { store } = cache;
  const lines = [describeCache(cache.config, capitalised(cacheTitle(cache.cacheName)))];
  for (let set = 0; set < cache.sets; set++) {
    if (store.rowOf(set) < 0) continue;
    const victim = store.nextVictim(set);
    for (let way = 0; way < store.waysReached(set); way++) {
      const slot = cache.slotAt(set, way);
      const isValid = store.keyAt(slot) >= 0;
      const place = isValid ? cache.placeOf(slot) : cache.staleLine(set, way);
      const marks = isValid ? marksOf(cache, slot, victim) : ' invalid';
      if (place) lines.push(`  set ${set} way ${way}: tag ${hex(place.tag)} ${span(machine, place)}${marks}`);
    }
  }
  return lines.length > 1 ? lines : [...lines, '  empty'];
}

export function dumpCaches(machine: Machine): string[] {
  const lines = machine.caches.all.flatMap((cache) => dumpCache(machine, cache));
  return lines.length > 0 ? lines : ['No caches; make one with init cache l1 SIZE BLOCK WAYS.'];
}
