import { LIMITS } from '../core/limits';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import type { Action, Change } from '../language/command';
import { settle } from '../language/dialogue';
import { scripted } from '../language/script';
import { asWritten } from '../language/values';
import { STEPS_BETWEEN_LOOKS, type TraceSummary, type Watcher } from '../traces/run';
import { Checkpoints } from './checkpoints';
import { Samples } from './samples';
import { type ScriptLine, TOO_MANY_STEPS } from './script';

/** A trace's file may change or go, so the machine that it left is kept rather than replayed. */
export interface FinishedTrace {
  readonly machine: Machine;
  readonly summary: TraceSummary;
}

export interface Step {
  readonly line: ScriptLine;
  readonly action: Action | Refusal;
  /** Which of the line's steps this is, from 0, and how many it has here. */
  readonly index: number;
  readonly count: number;
  readonly trace: FinishedTrace | undefined;
}

export function actionOf(line: ScriptLine): Action | Refusal {
  return scripted(settle(line.text).action);
}

/** The steps that a line makes, unless it is refused as it runs. */
export function stepsOf(action: Action | Refusal): number {
  if (action instanceof Refusal) return 1;
  return action.kind === 'change' ? (action.steps ?? 1) : action.kind === 'expect' ? 0 : 1;
}

/** One sequence of steps from a starting machine. Step 0 is the start; step n is the state after n. */
export class Track {
  private lines: ScriptLine[] = [];
  /** Per line, the number of its last step. An `expect` that holds has no step of its own. */
  private ends: number[] = [];
  /** By line, the results that cannot be had by parsing it again. */
  private outcomes = new Map<number, Refusal | FinishedTrace>();
  private parsed: { line: ScriptLine; action: Action | Refusal } | null = null;

  private constructor(
    readonly checkpoints: Checkpoints,
    readonly samples: Samples,
  ) {}

  static from(origin: Machine): Track {
    const track = new Track(Checkpoints.from(origin), new Samples());
    track.samples.take(0, origin);
    return track;
  }

  get length(): number {
    return this.ends.at(-1) ?? 0;
  }

  step(number: number): Step {
    const at = this.lineIndexOf(number);
    const line = this.lines[at];
    const before = this.ends[at - 1] ?? 0;
    const outcome = this.outcomes.get(at);
    if (this.parsed?.line !== line) this.parsed = { line, action: actionOf(line) };
    const refused = outcome instanceof Refusal;
    return {
      line,
      action: refused ? outcome : this.parsed.action,
      index: number - before - 1,
      count: this.ends[at] - before,
      trace: refused ? undefined : outcome,
    };
  }

  add(line: ScriptLine, steps: number, outcome?: Refusal | FinishedTrace): void {
    if (outcome) this.outcomes.set(this.lines.length, outcome);
    this.ends.push(this.length + steps);
    this.lines.push(line);
  }

  /** Runs a line of a script on the machine at the track's end, and adds the steps that it makes. */
  extend(line: ScriptLine, action: Action | Refusal, tip: Machine): void {
    try {
      if (action instanceof Refusal) throw action;
      if (action.kind === 'expect') action.check(tip);
      if (action.kind === 'change') this.checkRoom(action, this.length);
      if (action.kind === 'change') action.run(tip, 0, asWritten);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.add(line, 1, error);
      this.note(this.length, tip, 0);
      return;
    }
    const first = this.length + 1;
    this.add(line, stepsOf(action));
    for (let number = first; number <= this.length; number++) {
      if (number > first && action.kind === 'change') action.run(tip, number - first, asWritten);
      this.note(number, tip, 0);
    }
  }

  checkRoom(change: Change, after: number): void {
    if (after + stepsOf(change) > LIMITS.steps) throw new Refusal(`${TOO_MANY_STEPS}; use memsim run, or a trace.`);
  }

  /** Runs one step on the machine of the step before. Returns the machine, which a trace replaces. */
  play(number: number, machine: Machine, focus: number): Machine {
    const { action, index, trace } = this.step(number);
    if (!(action instanceof Refusal) && action.kind === 'change') action.run(machine, index, asWritten);
    const after = trace ? trace.machine.clone() : machine;
    this.note(number, after, focus);
    return after;
  }

  /** A machine of its own at this step. It may be `current`, run on, if that is at an earlier step. */
  machineAt(number: number, current?: { step: number; machine: Machine }): Machine {
    const checkpoint = this.checkpoints.latestStep(number);
    const runsOn = current && current.step <= number && current.step >= checkpoint;
    let machine = runsOn ? current.machine : this.checkpoints.restore(checkpoint);
    for (let step = (runsOn ? current.step : checkpoint) + 1; step <= number; step++) {
      machine = this.play(step, machine, number);
    }
    machine.events.takeWarnings();
    return machine;
  }

  /** Leaves checkpoints near a far step, so that going there is then quick. It ends if the watcher throws. */
  async approach(number: number, from: { step: number; machine: Machine }, watcher?: Watcher): Promise<void> {
    let { machine } = from;
    const size = number - from.step;
    for (let done = 1; done <= size; done++) {
      machine = this.play(from.step + done, machine, number);
      if (done % STEPS_BETWEEN_LOOKS === 0)
        await watcher?.({ unit: 'steps', records: done, bytesRead: done, size, machine });
    }
  }

  note(number: number, machine: Machine, focus: number): void {
    this.samples.take(number, machine);
    this.checkpoints.offer(number, machine, focus);
  }

  /** The lines that lead to this step, with a command that was stopped part way cut to match. */
  linesUpTo(number: number): Array<{ line: ScriptLine; refusal: Refusal | undefined }> {
    const count = number === 0 ? 0 : this.lineIndexOf(number) + 1;
    const kept = this.lines.slice(0, count).map((line, at) => {
      const outcome = this.outcomes.get(at);
      return { line, refusal: outcome instanceof Refusal ? outcome : undefined };
    });
    const last = number === 0 ? null : this.step(number);
    if (last && last.index + 1 < last.count) {
      const text = (last.action as Change).cutTo?.(last.index + 1) ?? last.line.text;
      const notes = { ...last.line.notes, answer: undefined };
      kept[count - 1] = { line: { ...last.line, text, notes }, refusal: undefined };
    }
    return kept;
  }

  /** A new track of the steps up to this one. */
  upTo(number: number): Track {
    const copy = new Track(this.checkpoints.upTo(number), this.samples.upTo(number));
    copy.lines = this.linesUpTo(number).map(({ line }) => line);
    copy.ends = this.ends.slice(0, copy.lines.length).map((end) => Math.min(end, number));
    copy.outcomes = new Map([...this.outcomes].filter(([at]) => at < copy.lines.length));
    return copy;
  }

  private lineIndexOf(number: number): number {
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
