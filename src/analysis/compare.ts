import { requirePaging } from '../core/access';
import { CACHE_POLICY_NAMES } from '../core/cache/config';
import type { MachineConfig } from '../core/config';
import { ALLOCATOR_NAMES, type AllocatorName } from '../core/heap/allocators';
import type { Heap } from '../core/heap/heap';
import type { Machine } from '../core/machine';
import { PAGING_POLICY_NAMES } from '../core/paging/config';
import { Refusal } from '../core/refusal';
import { type Figures, figures } from '../core/report';
import type { Comparison } from '../language/command';
import type { Watcher } from '../traces/run';
import { type Outcome, type Remarks, replayAll, type Variant } from './replay';
import type { Workload } from './workload';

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
  readonly variants: readonly Variant[];
  /** Refuses if the workload leaves nothing to compare. */
  columns(machine: Machine): Column[];
}

const withAllocator = (allocator: AllocatorName) => (config: MachineConfig) => ({
  ...config,
  heap: { ...config.heap, allocator },
});

const CYCLES: Column = { key: 'cycles', title: 'cycles', of: (all) => all.cycles };

const SUBJECTS: Record<Comparison['subject'], Subject> = {
  allocators: {
    variants: ALLOCATOR_NAMES.map((name) => ({
      name,
      apply: withAllocator(name),
      fallback: withAllocator('first_fit'),
    })),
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
    variants: CACHE_POLICY_NAMES.map((policy) => ({
      name: policy,
      apply: (config) => ({ ...config, caches: config.caches.map((cache) => ({ ...cache, policy })) }),
    })),
    columns({ caches: { levels } }) {
      if (levels.length === 0) throw new Refusal('There is no cache to compare; make one with init cache.');
      const misses = levels.map(({ name, index }) => ({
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
    variants: PAGING_POLICY_NAMES.map((policy) => ({
      name: policy,
      apply: (config) => ({ ...config, paging: config.paging && { ...config.paging, policy } }),
    })),
    columns(machine) {
      requirePaging(machine, 'compare paging');
      return [
        { key: 'faults', title: 'faults', of: ({ vm }) => vm?.faults ?? 0 },
        { key: 'faultRate', title: 'fault rate', isShare: true, of: ({ vm }) => vm?.faultRate ?? 0 },
        { key: 'writebacks', title: 'write-backs', of: ({ vm }) => vm?.writebacks ?? 0 },
        CYCLES,
      ];
    },
  },
};

interface ComparedVariant {
  readonly name: string;
  readonly problem: string | null;
  readonly skipped: number;
  readonly refused: Outcome['refused'];
  /** By column; empty for a variant that is not legal. */
  readonly values: readonly number[];
  readonly figures: Figures;
  readonly heap: Heap;
}

export interface ComparisonResult extends Remarks {
  readonly subject: Comparison['subject'];
  readonly columns: readonly Column[];
  readonly variants: readonly ComparedVariant[];
  /** By column, the lowest value. */
  readonly best: readonly number[];
}

export async function compare(
  subject: Comparison['subject'],
  workload: Workload,
  watcher?: Watcher,
): Promise<ComparisonResult> {
  let columns: Column[] = [];
  const options = { studiesPaging: subject === 'paging', watcher };
  const { rows, ...remarks } = await replayAll(workload, SUBJECTS[subject].variants, options, (outcome) => {
    const { name, problem, skipped, machine } = outcome;
    const all = figures(machine);
    columns = SUBJECTS[subject].columns(machine);
    const values = problem === null ? columns.map((column) => column.of(all)) : [];
    return { name, problem, skipped, refused: outcome.refused, values, figures: all, heap: machine.heap };
  });
  const legal = rows.filter(({ problem }) => problem === null);
  const best = columns.map((_, column) => Math.min(...legal.map(({ values }) => values[column])));
  return { subject, columns, variants: rows, best, ...remarks };
}
