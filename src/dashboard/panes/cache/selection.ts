import type { Machine } from '../../../core/machine';
import { hex } from '../../../core/numbers';
import { cacheTitle } from '../../../explain/cache/names';
import { capitalised, counted } from '../../../explain/format';
import { described, holding, rangeText, type Selection, virtualOf } from '../../state/selection';
import type { Spot } from './cursor';

export function selectLine(machine: Machine, { cache, set, way }: Spot): Selection {
  const line = cache.line(set, way);
  const place = `${capitalised(cacheTitle(cache.cacheName))} set ${set} way ${way}`;
  const stale = cache.staleLine(set, way);
  if (!line) return described(`${place}: ${stale ? `tag ${hex(stale.tag)}, invalid` : 'empty'}`);
  const virtual = virtualOf(machine, line);
  const facts = [
    `${place}: tag ${hex(line.tag)}`,
    [...(machine.translation ? ['physical'] : []), rangeText(machine, line), ...holding(machine, virtual)].join(' '),
    ...(line.dirty ? ['dirty'] : []),
    ...(line.prefetched ? ['prefetched, not yet used'] : []),
    cache.nextVictimWay(set) === way ? 'next victim' : counted(line.uses, 'use'),
  ];
  return { description: facts.join(' · '), virtual, physical: [line] };
}
