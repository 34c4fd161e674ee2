import { FailedBlock } from '../../core/blocks';
import { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { BadLine, type OpenFile, Unreadable } from '../../input/source';
import { openText, type Text } from '../../input/text';
import { readProgram } from '../../language/c-statement';
import type { Change, ProgramFile, TraceRun } from '../../language/command';
import { parseWholeLine } from '../../language/dialogue';
import { runTraceOnAll, type TraceOptions } from '../../traces/run';
import { besideOf } from '../file-steps';
import { type RefusedLine, refusedLine } from '../refused-line';
import { stretchOf } from '../run-steps';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task, waitFor } from '../task';
import type { WorkItem, Workload } from '../workload';
import { runAsWritten } from './cue';
import type { VariedRun } from './varied-run';

export interface Follower {
  run: VariedRun;
  /** Lines that name a block whose `malloc` failed in this variant. */
  skipped: number;
  /** The lines that only this variant refuses. */
  readonly refused: RefusedLine[];
}

interface Hooks {
  /** Called when the script as written has run some steps, and its variants have not yet. */
  ahead?(): void;
  /** A change to make before a trace runs, which is no step. */
  beforeTrace?(machine: Machine, head: readonly string[], options: TraceOptions): Change | null;
  afterTrace?(): void;
}

function* programIn(program: ProgramFile, open: OpenFile): Task<Change | Refusal> {
  try {
    return (yield* waitFor(() => readProgram(program, open))).change;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Runs a workload once, as written and under several variants at the same time. */
export class Lockstep {
  asWritten = new Machine();
  readonly followers: readonly Follower[];
  readonly refused: RefusedLine[] = [];
  /** How an ambiguous trace was read. */
  note: string | undefined;
  /** The steps so far, as the dashboard numbers them. */
  steps = 0;
  private sincePause = 0;

  constructor(
    runs: readonly VariedRun[],
    private readonly hooks: Hooks = {},
  ) {
    this.followers = runs.map((run) => ({ run, skipped: 0, refused: [] }));
  }

  *setUp(setup: Workload['setup']): Task {
    for (const text of setup) {
      const { action } = parseWholeLine(text);
      if (!(action instanceof Refusal) && action.kind === 'change') yield* this.change(action, {}, false);
    }
  }

  *run(workload: Workload): Task {
    yield* this.setUp(workload.setup);
    yield* workload.each((item) => this.obey(item, workload));
  }

  private *obey(item: WorkItem, workload: Workload): Task {
    const { action: asked, line = 0, folder, openFile = workload.openFile } = item;
    const isProgram = !(asked instanceof Refusal) && asked.kind === 'program';
    const action = isProgram ? yield* programIn(asked, besideOf(openFile, folder)) : asked;
    if (action instanceof Refusal) this.refused.push(refusedLine(action, line));
    else if (action.kind === 'change') return yield* this.change(action, item, true);
    else if (action.kind === 'trace') yield* this.trace(action, item, openFile, workload.trace !== undefined);
    this.steps += item.steps ?? (!(action instanceof Refusal) && action.kind === 'expect' ? 0 : 1);
  }

  private *change(change: Change, { line = 0, steps = Infinity }: Partial<WorkItem>, counts: boolean): Task {
    const refusals = new Map<Follower, Refusal>();
    for (let first = 0, ended = false; !ended && first < steps; ) {
      const most = Math.min(stretchOf(change), steps - first);
      const cue = yield* runAsWritten(this.asWritten, { change, first, most });
      const { ran } = cue;
      this.hooks.ahead?.();
      for (const follower of this.followers) {
        const refusal = yield* follower.run.keepUp(cue);
        if (refusal) refusals.set(follower, refusal);
        this.sincePause += ran.count;
        if (this.sincePause < STEPS_BETWEEN_PAUSES) continue;
        this.sincePause = 0;
        yield stepsDone(this.asWritten, this.steps);
      }
      first += ran.count;
      ended = ran.ended;
      if (counts) this.steps += ran.count;
      if (ran.refusal && !(ran.refusal instanceof FailedBlock)) {
        this.refused.push(refusedLine(ran.refusal, line));
        for (const [follower, refusal] of refusals) if (!(refusal instanceof FailedBlock)) refusals.delete(follower);
      }
    }
    for (const [follower, refusal] of refusals) {
      if (refusal instanceof FailedBlock) follower.skipped++;
      else follower.refused.push(refusedLine(refusal, line));
    }
  }

  private *trace(trace: TraceRun, item: WorkItem, openFile: OpenFile, isAlone: boolean): Task {
    try {
      const text = yield* waitFor(() => openText(openFile(trace.file, item.folder)));
      const preparation = this.hooks.beforeTrace?.(this.asWritten, text.head, trace.options);
      if (preparation) yield* this.change(preparation, item, false);
      yield* this.runTrace(text, trace.options, isAlone);
    } catch (error) {
      if (isAlone || !(error instanceof BadLine || error instanceof Unreadable)) throw error;
      this.refused.push({ line: item.line ?? 0, message: error.message });
    }
  }

  /** A script's trace runs on copies, so that a bad record makes it one refused line. */
  private *runTrace(text: Text, options: TraceOptions, isAlone: boolean): Task {
    const asWritten = isAlone ? this.asWritten : this.asWritten.clone();
    const runs = this.followers.map(({ run }) => (isAlone ? run : run.clone()));
    const machines = runs.map(({ machine }) => machine);
    const [first, ...firsts] = [asWritten, ...machines].map(({ directory }) => directory.nextId);
    const all = isAlone ? machines : [asWritten, ...machines];
    const { note } = yield* waitFor((watcher) => runTraceOnAll(all, text, options, watcher));
    this.note ??= note;
    this.asWritten = asWritten;
    for (const [index, run] of runs.entries()) {
      run.noteIds({ first, next: asWritten.directory.nextId }, firsts[index]);
      this.followers[index].run = run;
    }
    this.hooks.afterTrace?.();
  }
}
