import type { CacheLevel } from '../../../core/cache/level';
import type { Machine } from '../../../core/machine';
import { hex } from '../../../core/numbers';
import { counted } from '../../../explain/format';
import { described, holding, rangeText, type Selection, virtualOf } from '../../state/selection';

export function selectLine(machine: Machine, level: CacheLevel, set: number, way: number): Selection {
  const line = level.line(set, way);
  const place = `${level.name} set ${set} way ${way}`;
  if (!line) return described(`${place}: empty`);
  const virtual = virtualOf(machine, line);
  const facts = [
    `${place}: tag ${hex(line.tag)}`,
    [rangeText(machine, line), ...holding(machine, virtual)].join(' '),
    ...(line.dirty ? ['dirty'] : []),
    level.nextVictimWay(set) === way ? 'next victim' : counted(line.uses, 'use'),
  ];
  return { description: facts.join(' · '), virtual, physical: [line] };
}
