import { levelName } from '../core/cache/config';
import { share } from '../core/numbers';
import { Refusal } from '../core/refusal';
import type { Figures } from '../core/report';
import type { Sweep } from '../language/command';
import type { Task } from '../timeline/task';
import { Variant } from '../timeline/variants/variant';
import type { Workload } from '../timeline/workload';
import { needsPaging, type Remarks, replayAll } from './replay';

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
}

function measured({ parameter, level }: Sweep, { vm, caches }: Figures) {
  if (parameter === 'frames') {
    if (!vm) throw needsPaging('sweep frames');
    return { accesses: vm.accesses, misses: vm.faults, policy: vm.policy };
  }
  if (!caches[level]) throw new Refusal(`There is no ${levelName(level)} to sweep; make one with init cache.`);
  return caches[level];
}

export function* sweep(request: Sweep, workload: Workload): Task<SweepResult> {
  const { parameter, values, level } = request;
  const ofFrames = parameter === 'frames';
  const labels = values.map((value) => `${ofFrames ? '' : `l${level + 1}.`}${parameter}=${value}`);
  const { outcomes, ...remarks } = yield* replayAll(workload, labels.map(Variant.named), ofFrames ? 'paging' : 'cache');
  const points = outcomes.map(({ figures, problem }, index) => {
    const { accesses, misses } = measured(request, figures);
    const { cycles } = figures;
    return {
      value: values[index],
      label: labels[index],
      problem,
      accesses,
      misses,
      ratio: share(misses, accesses),
      cycles,
    };
  });
  const { policy } = measured(request, outcomes[0].figures);
  const rises = points.filter((point, index) => index > 0 && !point.problem && point.misses > points[index - 1].misses);
  const anomalies = ofFrames ? rises.map(({ value }) => value) : [];
  return { parameter, level: ofFrames ? null : levelName(level), policy, points, anomalies, ...remarks };
}
