import type { Machine } from '../../../core/machine';
import { cached, holding, rangeText, type Selection } from '../../state/selection';

export function selectPage(machine: Machine, page: number): Selection | null {
  const { pager } = machine;
  if (!pager) return null;
  const { pageSize } = pager.config;
  const virtual = { address: page * pageSize, size: pageSize };
  const frame = pager.frames.at(pager.table.frameOf(page));
  const physical = pager.residentParts(virtual);
  const facts = [
    [`Page ${page}: ${rangeText(machine, virtual)}`, ...holding(machine, virtual)].join(' '),
    frame ? `frame ${frame.frame}${frame.dirty ? ', dirty' : ''}` : 'not in memory',
    ...cached(machine, physical),
  ];
  return { description: facts.join(' · '), virtual, physical };
}
