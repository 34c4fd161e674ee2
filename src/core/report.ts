// The machine's figures as plain data. Keys may be added, but never renamed or removed.

import { cacheSystemFigures, lastLookup } from './cache/report';
import { heapFigures, heapLists } from './heap/report';
import { NOWHERE } from './latest-access';
import { type Machine, physicalBits } from './machine';
import { share } from './numbers';
import { pagingFigures, residentPages, segmentFigures } from './paging/report';

const UNTRANSLATED = { page: null, segment: null, tlb: null, fault: null };

function lastFigures({ latest, translation, caches }: Machine) {
  const { address, physical, wasTranslated } = latest;
  if (address === NOWHERE) return null;
  return {
    address,
    physical: physical === NOWHERE ? null : physical,
    ...(wasTranslated && translation ? translation.outcome(address) : UNTRANSLATED),
    ...lastLookup(caches, physical === NOWHERE ? null : physical),
  };
}

/** Every figure of the report, without its lists: quick at any size. */
export function figures(machine: Machine) {
  const { caches, pager, segments, cycles } = machine;
  const cached = cacheSystemFigures(caches, physicalBits(machine.config));
  const cyclesWithoutCaches = machine.uncachedCycles + (pager?.cycles ?? 0);
  return {
    version: 1,
    heap: heapFigures(machine.heap),
    ...cached,
    vm: pager && pagingFigures(pager),
    segments: segments && segmentFigures(segments),
    last: lastFigures(machine),
    cycles,
    averageCycles: share(cycles, cached.accesses),
    accessesWithoutCaches: machine.uncachedAccesses,
    cyclesWithoutCaches,
    averageCyclesWithoutCaches: share(cyclesWithoutCaches, machine.uncachedAccesses),
    program: machine.program?.report() ?? null,
  };
}

export type Figures = ReturnType<typeof figures>;

/** The whole report. `list` says what to make of its lists, which may have millions of entries. */
function withLists<List>(machine: Machine, list: (entries: Iterable<object>) => List) {
  const all = figures(machine);
  const { heap, pager } = machine;
  return {
    ...all,
    heap: { ...all.heap, ...heapLists(heap, list) },
    vm: all.vm && pager && { ...all.vm, pages: list(residentPages(pager)) },
  };
}

export const report = (machine: Machine) => withLists(machine, (entries) => [...entries]);

/** A report whose lists can be read once, and are never held whole. */
export const streamedReport = (machine: Machine) => withLists(machine, (entries) => entries);
