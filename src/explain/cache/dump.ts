import type { CacheLevel } from '../../core/cache/level';
import type { Machine } from '../../core/machine';
import { hex } from '../../core/numbers';
import { span } from '../dump';
import { describeCache } from './configuration';

function dumpLevel(machine: Machine, level: CacheLevel): string[] {
  const lines = [describeCache(level.config, level.name)];
  for (let set = 0; set < level.sets; set++) {
    const slots = level.store.slotsInVictimOrder(set).sort((one, other) => one - other);
    const victim = slots.length > 0 ? level.store.nextVictim(set) : -1;
    for (const slot of slots) {
      const place = level.placeOf(slot);
      const marks = `${level.isDirty(slot) ? ' dirty' : ''}${slot === victim ? ' next victim' : ''}`;
      lines.push(`  set ${set} way ${place.way}: tag ${hex(place.tag)} ${span(machine, place)}${marks}`);
    }
  }
  return lines.length > 1 ? lines : [...lines, '  empty'];
}

export function dumpCaches(machine: Machine): string[] {
  const lines = machine.caches.levels.flatMap((level) => dumpLevel(machine, level));
  return lines.length > 0 ? lines : ['No caches; make one with init cache l1 SIZE BLOCK WAYS.'];
}
