// Runs one workload under several variants of the machine.

import { initPaging } from '../core/configure/paging';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { WholeRun } from '../core/replacement/future';
import { type Figures, figures } from '../core/report';
import { change } from '../language/command';
import type { RefusedLine } from '../timeline/refused-line';
import type { Task } from '../timeline/task';
import { Foresight } from '../timeline/variants/foresight';
import { type Follower, Lockstep } from '../timeline/variants/lockstep';
import type { Variant } from '../timeline/variants/variant';
import { VariedRun } from '../timeline/variants/varied-run';
import type { Workload } from '../timeline/workload';
import { pagingFor } from '../traces/paging';

/** The part of the machine that a study is about. */
export type Studied = 'heap' | 'cache' | 'paging';

export interface Outcome {
  readonly figures: Figures;
  readonly heap: Machine['heap'];
  /** Why the variant is not legal, if it is not. */
  readonly problem: string | null;
  readonly skipped: number;
  readonly refused: readonly RefusedLine[];
}

/** The steps that the figures are of. Counters start again at each `init` and `reset`. */
interface Scope {
  readonly first: number;
  readonly last: number;
  /** All the steps that were replayed. */
  readonly total: number;
  /** Whether a run before them did such work too. */
  readonly hasEarlierWork: boolean;
}

/** What every study reports besides its rows. */
export interface Remarks {
  /** The lines that the script as written refuses. */
  readonly refused: readonly RefusedLine[];
  /** How an ambiguous trace was read. */
  readonly note: string | undefined;
  /** Null for a bare trace. */
  readonly scope: Scope | null;
}

export interface Replayed extends Remarks {
  /** By variant. */
  readonly outcomes: readonly Outcome[];
}

/** Each of these only grows, until its counters are cleared. */
const WORK_DONE: Record<Studied, (machine: Machine) => number> = {
  heap: ({ heaps }) => [...heaps.values()].reduce((sum, { counts }) => sum + counts.allocations + counts.failures, 0),
  cache: ({ caches }) => caches.served.reduce((sum, count) => sum + count),
  paging: ({ pager }) => pager?.accesses ?? 0,
};

export const needsPaging = (what: string) =>
  new Refusal(`${what} needs paging, which is off; turn it on with init vm.`);

function outcomeOf({ run: { machine, problem }, skipped, refused }: Follower): Outcome {
  return { figures: figures(machine), heap: machine.heap, problem, skipped, refused: [...refused] };
}

/** One reading of the workload. Its outcomes are those of the last run, between two `init`s, that did any work. */
function* replayOnce(workload: Workload, runs: readonly VariedRun[], studied: Studied) {
  let earlier: { outcomes: Outcome[]; first: number; last: number } | undefined;
  let [work, first, runsEnded] = [0, 1, 0];
  let config = runs[0].machine.config;
  const lockstep: Lockstep = new Lockstep(runs, {
    beforeTrace: ({ pager }, head, options) =>
      studied === 'paging' && !pager ? change((machine) => initPaging(machine, pagingFor(head, options))) : null,
    ahead() {
      const { asWritten, followers, steps } = lockstep;
      const done = WORK_DONE[studied](asWritten);
      if (done === 0 && work > 0) {
        earlier = { outcomes: followers.map(outcomeOf), first, last: steps };
        runsEnded++;
      }
      if (done === 0 && (work > 0 || asWritten.config !== config)) first = steps + 2;
      [work, config] = [done, asWritten.config];
    },
    afterTrace() {
      work = WORK_DONE[studied](lockstep.asWritten);
    },
  });
  yield* lockstep.run(workload);
  const { followers, steps, refused, note } = lockstep;
  const chosen = (work === 0 && earlier) || { outcomes: followers.map(outcomeOf), first, last: steps };
  const hasEarlierWork = runsEnded > (chosen === earlier ? 1 : 0);
  const scope = workload.trace ? null : { first: chosen.first, last: chosen.last, total: steps, hasEarlierWork };
  return { outcomes: chosen.outcomes, needs: followers.map(({ run }) => run.needs), refused, note, scope };
}

/** Reads the workload once for all variants, and again only for those whose OPT must see ahead. */
export function* replayAll(workload: Workload, variants: readonly Variant[], studied: Studied): Task<Replayed> {
  const shared = studied === 'paging' ? new WholeRun() : null;
  const recordingFor = ({ label }: Variant) => shared ?? (label.endsWith('=opt') ? new WholeRun() : null);
  const outcomes: Outcome[] = [];
  let waiting = variants.map((variant, index) => ({
    variant,
    index,
    foresight: new Foresight(recordingFor(variant), shared !== null),
  }));
  while (true) {
    const runs = waiting.map(({ variant, foresight }) => VariedRun.start(variant, foresight));
    const { needs, ...replayed } = yield* replayOnce(workload, runs, studied);
    for (const [at, { index }] of waiting.entries()) outcomes[index] = replayed.outcomes[at];
    const blind = waiting.filter(({ foresight }, at) => !foresight.covers(needs[at]));
    if (blind.length === 0) return { ...replayed, outcomes };
    for (const entry of blind) entry.foresight.advance(needs[waiting.indexOf(entry)]);
    waiting = blind;
  }
}
