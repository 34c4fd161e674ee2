import { PROTOCOL_NAMES } from '../core/cache/coherence/protocols';
import { CACHE_POLICY_NAMES } from '../core/cache/config';
import { ALLOCATOR_NAMES } from '../core/heap/allocators';
import { PAGING_POLICY_NAMES } from '../core/paging/config';
import { Refusal } from '../core/refusal';
import type { Figures } from '../core/report';
import { BUS_MESSAGES, type CoreFigure, summedOverCores } from '../explain/core-totals';
import type { Comparison } from '../language/command';
import type { Task } from '../timeline/task';
import { Variant } from '../timeline/variants/variant';
import type { Workload } from '../timeline/workload';
import { needsPaging, type Outcome, type Remarks, replayAll, type Studied } from './replay';

/** A figure by which variants are compared. The lowest is always the best. */
export interface Column {
  readonly key: string;
  readonly title: string;
  /** The title where room is short. */
  readonly short?: string;
  readonly isShare?: boolean;
  of(all: Figures): number;
}

interface Subject {
  readonly studied: Studied;
  /** The setting of `whatif` that is varied, and its values. */
  readonly key: string;
  readonly names: readonly string[];
  /** Refuses if the workload leaves nothing to compare. */
  columns(all: Figures): Column[];
}

const CYCLES: Column = { key: 'cycles', title: 'cycles', of: (all) => all.cycles };

/** A column that sums some figures over all cores. */
function ofCores(key: string, title: string, short: string, summed: readonly CoreFigure[]): Column {
  return { key, title, short, of: (all) => summedOverCores(all, summed) ?? 0 };
}

const SUBJECTS: Record<Comparison['subject'], Subject> = {
  allocators: {
    studied: 'heap',
    key: 'allocator',
    names: ALLOCATOR_NAMES,
    columns: () => [
      { key: 'failures', title: 'failures', short: 'fails', of: ({ heap }) => heap.failures },
      {
        key: 'externalFragmentation',
        title: 'external',
        short: 'ext.',
        isShare: true,
        of: ({ heap }) => heap.externalFragmentation,
      },
      {
        key: 'internalFragmentation',
        title: 'internal B',
        short: 'int. B',
        of: ({ heap }) => heap.internalFragmentation,
      },
      { key: 'highestAddress', title: 'top address', short: 'top', of: ({ heap }) => heap.highestAddress },
      { key: 'holesExamined', title: 'holes examined', short: 'examined', of: ({ heap }) => heap.holesExamined },
    ],
  },
  caches: {
    studied: 'cache',
    key: 'caches',
    names: CACHE_POLICY_NAMES,
    columns({ caches: levels }) {
      if (levels.length === 0) throw new Refusal('There is no cache to compare; make one with init cache.');
      const misses = levels.map(({ name }, index) => ({
        key: `${name.toLowerCase()}Misses`,
        title: `${name} misses`,
        short: name,
        of: (all: Figures) => all.caches[index].misses,
      }));
      const writebacks = (all: Figures) => all.caches.reduce((sum, cache) => sum + cache.writebacks, 0);
      return [...misses, { key: 'writebacks', title: 'write-backs', of: writebacks }, CYCLES];
    },
  },
  paging: {
    studied: 'paging',
    key: 'paging',
    names: PAGING_POLICY_NAMES,
    columns({ vm }) {
      if (!vm) throw needsPaging('compare paging');
      return [
        { key: 'faults', title: 'faults', of: ({ vm }) => vm?.faults ?? 0 },
        { key: 'faultRate', title: 'fault rate', short: 'rate', isShare: true, of: ({ vm }) => vm?.faultRate ?? 0 },
        { key: 'writebacks', title: 'write-backs', short: 'written', of: ({ vm }) => vm?.writebacks ?? 0 },
        CYCLES,
      ];
    },
  },
  protocols: {
    studied: 'cache',
    key: 'protocol',
    names: PROTOCOL_NAMES,
    columns({ cores }) {
      if (!cores) throw new Refusal('compare protocols needs several cores; turn them on with init cores 2.');
      return [
        ofCores('misses', 'L1 misses', 'misses', ['readMisses', 'writeMisses']),
        ofCores('busMessages', 'bus messages', 'bus', BUS_MESSAGES),
        ofCores('invalidations', 'invalidations', 'inval.', ['invalidations']),
        { key: 'writebacks', title: 'write-backs', short: 'written', of: ({ caches }) => caches[0].writebacks },
        CYCLES,
      ];
    },
  },
};

interface ComparedVariant extends Outcome {
  readonly name: string;
  /** As `whatif` takes it. */
  readonly label: string;
  /** By column; empty for a variant that is not legal. */
  readonly values: readonly number[];
}

export interface ComparisonResult extends Remarks {
  readonly subject: Comparison['subject'];
  readonly columns: readonly Column[];
  readonly variants: readonly ComparedVariant[];
  /** By column, the lowest value. */
  readonly best: readonly number[];
}

export function* compare(subject: Comparison['subject'], workload: Workload): Task<ComparisonResult> {
  const { key, names, studied } = SUBJECTS[subject];
  const labels = names.map((name) => `${key}=${name}`);
  const { outcomes, ...remarks } = yield* replayAll(workload, labels.map(Variant.named), studied);
  const columns = SUBJECTS[subject].columns(outcomes[0].figures);
  const variants = outcomes.map((outcome, index) => {
    const values = outcome.problem === null ? columns.map((column) => column.of(outcome.figures)) : [];
    return { ...outcome, name: names[index], label: labels[index], values };
  });
  const legal = variants.filter(({ problem }) => problem === null);
  const best = columns.map((_, column) => Math.min(...legal.map(({ values }) => values[column])));
  return { subject, columns, variants, best, ...remarks };
}
