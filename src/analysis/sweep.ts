import { levelName } from '../core/cache/config';
import { share } from '../core/numbers';
import { Refusal } from '../core/refusal';
import type { Figures } from '../core/report';
import { openText } from '../input/text';
import type { Sweep } from '../language/command';
import { type Task, waitFor } from '../timeline/task';
import { Lockstep } from '../timeline/variants/lockstep';
import { Variant } from '../timeline/variants/variant';
import { VariedRun } from '../timeline/variants/varied-run';
import type { Workload } from '../timeline/workload';
import { runTraceOnAll } from '../traces/run';
import { needsPaging, type Remarks, replayAll } from './replay';
import { fitsOnePass, NeedsMachines, OnePassSweep } from './reuse/one-pass-sweep';
import { type WorkingSet, workingSetsOf } from './working-sets';

export interface SweepPoint {
  readonly value: number;
  /** As `whatif` takes it. */
  readonly label: string;
  readonly problem: string | null;
  readonly accesses: number;
  /** Faults, when frames are swept. */
  readonly misses: number;
  readonly ratio: number;
  readonly cycles: number;
}

export interface SweepResult extends Remarks {
  readonly parameter: Sweep['parameter'];
  /** Null when frames are swept. */
  readonly level: string | null;
  readonly policy: string;
  readonly points: readonly SweepPoint[];
  /** The numbers of frames that fault more than one frame fewer does. */
  readonly anomalies: readonly number[];
  /** Empty unless the size is swept. */
  readonly workingSets: readonly WorkingSet[];
}

type Counts = Pick<SweepPoint, 'problem' | 'accesses' | 'misses' | 'cycles'>;

interface Measured extends Remarks {
  readonly policy: string;
  /** By variant. */
  readonly counts: readonly Counts[];
}

function sweptPart({ parameter, level }: Sweep, { vm, caches }: Figures) {
  if (parameter === 'frames') {
    if (!vm) throw needsPaging('sweep frames');
    return { accesses: vm.accesses, misses: vm.faults, policy: vm.policy };
  }
  if (!caches[level]) throw new Refusal(`There is no ${levelName(level)} to sweep; make one with init cache.`);
  return caches[level];
}

function* onMachines(request: Sweep, variants: readonly Variant[], workload: Workload): Task<Measured> {
  const studied = request.parameter === 'frames' ? 'paging' : 'cache';
  const { outcomes, ...remarks } = yield* replayAll(workload, variants, studied);
  const counts = outcomes.map(({ figures, problem }) => {
    const { accesses, misses } = sweptPart(request, figures);
    return { problem, accesses, misses, cycles: figures.cycles };
  });
  return { policy: sweptPart(request, outcomes[0].figures).policy, counts, ...remarks };
}

/** Null where it takes machines to tell. */
function* inOnePass(request: Sweep, variants: readonly Variant[], workload: Workload): Task<Measured | null> {
  const { trace, setup } = workload;
  if (!trace || request.level > 0 || (request.parameter !== 'size' && request.parameter !== 'ways')) return null;
  const runs = variants.map((variant) => VariedRun.start(variant));
  yield* new Lockstep(runs).setUp(setup);
  const machines = runs.flatMap(({ usable }) => usable ?? []);
  if (machines.length === 0 || !machines.every(fitsOnePass)) return null;
  const pass = new OnePassSweep(machines);
  try {
    const { note } = yield* waitFor(async (watcher) =>
      runTraceOnAll([], await openText(trace.source), trace.options, watcher, (batch) => pass.take(batch)),
    );
    const results = pass.finish();
    const none = { accesses: 0, misses: 0, cycles: 0 };
    const counts = runs.map(({ machine, problem }) => ({ problem, ...(results[machines.indexOf(machine)] ?? none) }));
    return { policy: machines[0].config.caches[0].policy, counts, note, refused: [], scope: null };
  } catch (error) {
    if (error instanceof NeedsMachines) return null;
    throw error;
  }
}

export function* sweep(request: Sweep, workload: Workload): Task<SweepResult> {
  const { parameter, values, level } = request;
  const ofFrames = parameter === 'frames';
  const labels = values.map((value) => `${ofFrames ? '' : `l${level + 1}.`}${parameter}=${value}`);
  const variants = labels.map(Variant.named);
  const { counts, ...rest } =
    (yield* inOnePass(request, variants, workload)) ?? (yield* onMachines(request, variants, workload));
  const points = counts.map((count, index) => ({
    ...count,
    value: values[index],
    label: labels[index],
    ratio: share(count.misses, count.accesses),
  }));
  const legal = points.filter(({ problem }) => problem === null);
  const rises = legal.filter((point, index) => index > 0 && point.misses > legal[index - 1].misses);
  return {
    ...rest,
    parameter,
    level: ofFrames ? null : levelName(level),
    points,
    anomalies: ofFrames ? rises.map(({ value }) => value) : [],
    workingSets: parameter === 'size' ? workingSetsOf(legal) : [],
  };
}
