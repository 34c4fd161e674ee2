import { requirePaging } from '../core/access';
import { levelName } from '../core/cache/config';
import type { MachineConfig } from '../core/config';
import { share } from '../core/numbers';
import { Refusal } from '../core/refusal';
import type { Sweep } from '../language/command';
import type { Watcher } from '../traces/run';
import { type Outcome, type Remarks, replayAll } from './replay';
import type { Workload } from './workload';

const CACHE_FIELDS = { size: 'size', ways: 'ways', block: 'blockSize' } as const;

export interface SweepPoint {
  readonly value: number;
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

function varied({ parameter, level }: Sweep, value: number, config: MachineConfig): MachineConfig {
  if (parameter === 'frames') return { ...config, paging: config.paging && { ...config.paging, frames: value } };
  const field = CACHE_FIELDS[parameter];
  return {
    ...config,
    caches: config.caches.map((cache, index) => (index === level ? { ...cache, [field]: value } : cache)),
  };
}

function measured({ parameter, level }: Sweep, { machine }: Outcome) {
  if (parameter === 'frames') {
    const { accesses, counts, config } = requirePaging(machine, 'sweep frames');
    return { accesses, misses: counts.faults, policy: config.policy };
  }
  const cache = machine.caches.levels[level];
  if (!cache) throw new Refusal(`There is no ${levelName(level)} to sweep; make one with init cache.`);
  return { accesses: cache.accesses, misses: cache.misses, policy: cache.config.policy };
}

export async function sweep(request: Sweep, workload: Workload, watcher?: Watcher): Promise<SweepResult> {
  const { parameter, values, level } = request;
  const ofFrames = parameter === 'frames';
  const variants = values.map((value) => ({
    name: `${value}`,
    apply: (config: MachineConfig) => varied(request, value, config),
  }));
  let policy = '';
  const { rows, ...remarks } = await replayAll(workload, variants, { studiesPaging: ofFrames, watcher }, (outcome) => {
    const { accesses, misses, ...rest } = measured(request, outcome);
    policy = rest.policy;
    const { name, problem, machine } = outcome;
    return { value: Number(name), problem, accesses, misses, ratio: share(misses, accesses), cycles: machine.cycles };
  });
  const rises = rows.filter((point, index) => index > 0 && !point.problem && point.misses > rows[index - 1].misses);
  const anomalies = ofFrames ? rises.map(({ value }) => value) : [];
  return { parameter, level: ofFrames ? null : levelName(level), policy, points: rows, anomalies, ...remarks };
}
