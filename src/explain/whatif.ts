// The twin of `whatif`, in words.

import type { Machine } from '../core/machine';
import { type Figures, figures } from '../core/report';
import { BUS_MESSAGES, summedOverCores } from './core-totals';
import { counted, grouped, percent } from './format';

interface Yardstick {
  /** The parts whose variation it judges. */
  readonly parts: readonly string[];
  /** It only repeats an earlier one, unless that is the same for both. */
  readonly isLastResort?: boolean;
  of(all: Figures): number | undefined;
  /** The twin's figure with its name, and the lesson's without. */
  said(theirs: number, ours: number): string;
}

function count(parts: readonly string[], noun: string, plural: string, of: Yardstick['of']): Yardstick {
  return { parts, of, said: (theirs, ours) => `${counted(theirs, noun, plural)} against ${grouped(ours)}` };
}

const missesAt = (level: number) =>
  count(
    ['cache', 'heap'],
    `L${level + 1} miss`,
    `L${level + 1} misses`,
    ({ caches, instructionCache }) =>
      caches[level] && caches[level].misses + ((level === 0 && instructionCache?.misses) || 0),
  );

/** The most telling first. */
const YARDSTICKS: readonly Yardstick[] = [
  count(['heap'], 'failed request', 'failed requests', ({ heap }) => heap.failures),
  {
    parts: ['heap'],
    of: ({ heap }) => Math.round(100 * heap.externalFragmentation) / 100,
    said: (theirs, ours) => `${percent(theirs)} external fragmentation against ${percent(ours)}`,
  },
  count(['heap'], 'B wasted inside blocks', 'B wasted inside blocks', ({ heap }) => heap.internalFragmentation),
  count(['heap'], 'hole examined', 'holes examined', ({ heap }) => heap.holesExamined),
  count(['paging', 'heap'], 'fault', 'faults', ({ vm }) => vm?.faults),
  { ...count(['paging'], 'TLB miss', 'TLB misses', ({ vm }) => vm?.tlbMisses), isLastResort: true },
  count(['cache'], 'bus message', 'bus messages', (all) => summedOverCores(all, BUS_MESSAGES)),
  count(['cache'], 'copy invalidated', 'copies invalidated', (all) => summedOverCores(all, ['invalidations'])),
  missesAt(0),
  count(['cache'], 'B written down', 'B written down', ({ caches }) => caches[0]?.bytesWritten),
  missesAt(1),
  missesAt(2),
  count(['heap', 'paging', 'cache', 'machine'], 'cycle', 'cycles', ({ cycles }) => cycles),
];
const MOST_SAID = 2;

function contrasts(lesson: Machine, twin: Machine, varied: readonly string[]): string[] {
  const [own, other] = [figures(lesson), figures(twin)];
  const judging = YARDSTICKS.filter(({ parts }) => parts.some((part) => varied.includes(part)));
  const differing = judging.flatMap(({ of, said, isLastResort }) => {
    const [theirs, ours] = [of(other), of(own)];
    return theirs === undefined || ours === undefined || theirs === ours
      ? []
      : { text: said(theirs, ours), isLastResort };
  });
  const telling = differing.filter(({ isLastResort }, index) => index === 0 || !isLastResort);
  return telling.slice(0, MOST_SAID).map(({ text }) => text);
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
  return `What if ${twin.label}: so far ${said.length > 0 ? said.join(', and ') : 'the same'}`;
}

/** What `stats` or `dump` shows, and after it the twin's where that differs. */
export function shownWithTwin(lines: (machine: Machine) => Iterable<string>, lesson: Machine, twin: Twin | null) {
  if (!twin || twin.problem) return lines(lesson);
  const [own, other] = [[...lines(lesson)], [...lines(twin.machine)]];
  const isSame = own.length === other.length && own.every((line, index) => line === other[index]);
  return isSame ? own : [...own, '', `What if ${twin.label}:`, ...other];
}
