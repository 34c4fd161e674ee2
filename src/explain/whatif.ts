// The twin of `whatif`, in words.

import type { Machine } from '../core/machine';
import { figures } from '../core/report';
import { counted, grouped, listed, percent } from './format';

/** What the varied parts are judged by, for the twin and then for the lesson. */
function contrasts(lesson: Machine, twin: Machine, parts: readonly string[]): string[] {
  const [own, other] = [figures(lesson), figures(twin)];
  const against = (noun: string, plural: string, count: number, ours: number) =>
    `${counted(count, noun, plural)} against ${grouped(ours)}`;
  const said: string[] = [];
  if (parts.includes('heap') && own.heap.allocations + own.heap.failures > 0) {
    const [theirs, ours] = [other, own].map(({ heap }) => percent(heap.externalFragmentation));
    said.push(against('failed request', 'failed requests', other.heap.failures, own.heap.failures));
    said.push(`${theirs} external fragmentation against ${ours}`);
  }
  if (own.accesses === 0) return said;
  if (parts.includes('paging') && own.vm && other.vm) {
    said.push(against('fault', 'faults', other.vm.faults, own.vm.faults));
    if (other.vm.tlbEntries !== own.vm.tlbEntries)
      said.push(against('TLB miss', 'TLB misses', other.vm.tlbMisses, own.vm.tlbMisses));
  }
  for (const [level, { name, misses }] of parts.includes('cache') ? other.caches.entries() : []) {
    const ours = own.caches[level]?.misses ?? 0;
    if (level === 0 || misses !== ours) said.push(against(`${name} miss`, `${name} misses`, misses, ours));
  }
  return said.length > 0 ? said : [against('cycle', 'cycles', other.cycles, own.cycles)];
}

export interface Twin {
  readonly label: string;
  readonly parts: readonly string[];
  readonly machine: Machine;
  readonly problem: string | null;
}

/** What `whatif` answers. */
export function twinResult(lesson: Machine, twin: Twin | null): string {
  if (!twin) return 'The twin has ended';
  if (twin.problem)
    return `What if ${twin.label}: the twin waits for a later line. ${twin.problem.replace(/[;.].*/, '')}`;
  const said = contrasts(lesson, twin.machine, twin.parts);
  return `What if ${twin.label}: ${said.length > 0 ? `so far ${listed(said)}` : 'the twin runs each step too'}`;
}

/** What `stats` or `dump` shows, and after it the twin's where that differs. */
export function shownWithTwin(lines: (machine: Machine) => Iterable<string>, lesson: Machine, twin: Twin | null) {
  if (!twin || twin.problem) return lines(lesson);
  const [own, other] = [[...lines(lesson)], [...lines(twin.machine)]];
  const isSame = own.length === other.length && own.every((line, index) => line === other[index]);
  return isSame ? own : [...own, '', `What if ${twin.label}:`, ...other];
}
