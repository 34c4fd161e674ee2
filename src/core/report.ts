// The machine's figures as plain data. Keys may be added, but never renamed or removed.

import { cacheSystemFigures } from './cache/report';
import { heapFigures, heapLists } from './heap/report';
import type { Machine } from './machine';
import { share } from './numbers';
import { pagingFigures, residentPages } from './paging/report';

/** Every figure of the report, without its lists: quick at any size. */
export function figures(machine: Machine) {
  const { caches, pager, cycles } = machine;
  const cached = cacheSystemFigures(caches);
  const cyclesWithoutCaches = machine.uncachedCycles + (pager?.cycles ?? 0);
  return {
    version: 1,
    heap: heapFigures(machine.heap),
    ...cached,
    vm: pager && pagingFigures(pager),
    cycles,
    averageCycles: share(cycles, cached.accesses),
    accessesWithoutCaches: machine.uncachedAccesses,
    cyclesWithoutCaches,
    averageCyclesWithoutCaches: share(cyclesWithoutCaches, machine.uncachedAccesses),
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
