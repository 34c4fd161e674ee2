import type { Machine } from '../../../core/machine';
import { copiesOnWrite } from '../../../core/paging/faults';
import { isSamePage } from '../../../core/paging/frame-pool';
import { grouped } from '../../../explain/format';
import { pageName, pageNames } from '../../../explain/paging/names';
import { cached, holding, rangeText, type Selection } from '../../state/selection';

const MAY = { none: ['no access'], r: ['read-only'], rw: [] };

export function selectPage(machine: Machine, page: number): Selection | null {
  const { pager } = machine;
  if (!pager) return null;
  const { process, table } = pager;
  const virtual = pager.rangeOf(page);
  const frame = pager.frames.at(table.frameOf(page));
  const physical = pager.residentParts(virtual);
  const left = table.departures.find(page);
  const absence = left
    ? `step ${grouped(left.step)} evicted it, for ${pageName(left.successor, process)}`
    : 'not in memory';
  const sharers = frame?.holders.filter((holder) => !isSamePage(holder, { process, page })) ?? [];
  const until = copiesOnWrite(pager, { process, page }) ? ' until written' : '';
  const facts = [
    [`Page ${page}: ${rangeText(machine, virtual)}`, ...holding(machine, virtual)].join(' '),
    frame ? `frame ${frame.frame}${frame.dirty ? ', dirty' : ''}` : absence,
    ...(sharers.length > 0 ? [`shared with ${pageNames(sharers, process)}${until}`] : []),
    ...MAY[table.protections.of(page)],
    ...cached(machine, physical),
  ];
  return { description: facts.join(' · '), virtual, physical };
}
