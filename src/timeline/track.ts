import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import type { Action, Change } from '../language/command';
import { abandon, begin } from '../language/dialogue';
import { scripted } from '../language/script';
import type { TraceOutcome } from './file-steps';
import type { ScriptLine } from './script';
import type { Variant } from './variants/variant';
import type { WorkItem } from './workload';

/** A trace's file may change or go, so the machine that it left is kept rather than replayed. */
export interface FinishedTrace extends TraceOutcome {
  readonly machine: Machine;
}

/** What came of a line that cannot be had by parsing it again. */
export interface Outcome {
  /** Of its last step. */
  readonly refusal?: Refusal;
  /** True when it was refused before it could run. */
  readonly wasBarred?: boolean;
  readonly trace?: FinishedTrace;
  /** True when one of its steps takes long. */
  readonly isLong?: boolean;
}

export interface Step {
  readonly line: ScriptLine;
  readonly action: Action | Refusal;
  /** What runs in this step, even if it ends in a refusal. */
  readonly change: Change | null;
  /** Which of the line's steps this is, from 0, and how many it has here. */
  readonly index: number;
  readonly count: number;
  readonly trace: FinishedTrace | undefined;
}

export function actionOf({ text, line = 1, file, problem }: ScriptLine): Action | Refusal {
  if (problem !== undefined) return new Refusal(problem);
  const begun = begin(text, file === undefined ? undefined : { file, line });
  return scripted(('question' in begun ? abandon(begun) : begun).action);
}

/** The steps that a line makes, unless it is refused as it runs. Null if only running tells. */
export function stepsOf(action: Action | Refusal): number | null {
  if (action instanceof Refusal) return 1;
  return action.kind === 'change' ? action.steps : action.kind === 'expect' ? 0 : 1;
}

/** One sequence of steps, and the lines that they come from. Step 0 is the start; step n is the state after n. */
export class Track {
  private lines: ScriptLine[] = [];
  /** Per line, the number of its last step. An `expect` that holds has no step of its own. */
  private ends: number[] = [];
  private outcomes = new Map<number, Outcome>();
  /** The script's own `whatif` lines, by step. */
  twins: ReadonlyArray<{ readonly step: number; readonly variant: Variant | null }> = [];
  private parsed: { line: ScriptLine; action: Action | Refusal } | null = null;

  get length(): number {
    return this.ends.at(-1) ?? 0;
  }

  step(number: number): Step {
    const at = this.lineIndexOf(number);
    const line = this.lines[at];
    const before = this.ends[at - 1] ?? 0;
    const outcome = this.outcomes.get(at);
    if (this.parsed?.line !== line) this.parsed = { line, action: actionOf(line) };
    const { action } = this.parsed;
    return {
      line,
      action: (number === this.ends[at] && outcome?.refusal) || action,
      change: action instanceof Refusal || action.kind !== 'change' || outcome?.wasBarred ? null : action,
      index: number - before - 1,
      count: this.ends[at] - before,
      trace: outcome?.trace,
    };
  }

  /** Whether the step reads a file or is sliced, so that running it again is work to be watched. */
  isSlow(number: number): boolean {
    const outcome = this.outcomes.get(this.lineIndexOf(number));
    return Boolean(outcome?.isLong || outcome?.trace);
  }

  /** The twin that the script asks for at a step. */
  twinAt(number: number) {
    return this.twins.findLast(({ step }) => step <= number);
  }

  /** The nearest step beyond `from` that begins such a line. */
  nextLineWhere(matches: (line: ScriptLine) => boolean, from: number, way: 1 | -1): number | null {
    const { lines, ends } = this;
    for (let at = this.lineIndexOf(from); at >= 0 && at < lines.length; at += way) {
      const first = (ends[at - 1] ?? 0) + 1;
      if (first <= ends[at] && (first - from) * way > 0 && matches(lines[at])) return first;
    }
    return null;
  }

  add(line: ScriptLine, steps: number, outcome?: Outcome): void {
    if (outcome) this.outcomes.set(this.lines.length, outcome);
    this.ends.push(this.length + steps);
    this.lines.push(line);
  }

  /** Gives the last line one more step. */
  lengthen(outcome?: Outcome): void {
    const at = this.lines.length - 1;
    if (outcome) this.outcomes.set(at, { ...this.outcomes.get(at), ...outcome });
    this.ends[at]++;
  }

  /** The lines that lead to this step, with a command that was stopped part way cut to match where it can be. */
  *linesUpTo(number: number): Iterable<{ line: ScriptLine; steps: number; isCut: boolean; outcome?: Outcome }> {
    const count = number === 0 ? 0 : this.lineIndexOf(number) + 1;
    for (let at = 0; at < count; at++) {
      const steps = Math.min(number, this.ends[at]) - (this.ends[at - 1] ?? 0);
      const isCut = this.ends[at] > number;
      const outcome = this.outcomes.get(at);
      if (isCut) yield { line: this.cutLine(number), steps, isCut, outcome: { isLong: outcome?.isLong } };
      else yield { line: this.lines[at], steps, isCut, outcome };
    }
  }

  /** The same, as work to replay. */
  *itemsUpTo(number: number): Iterable<WorkItem> {
    for (const { line, steps, outcome } of this.linesUpTo(number)) {
      const action = (outcome?.wasBarred && outcome.refusal) || actionOf(line);
      yield { action, line: line.line, folder: line.folder, steps };
    }
  }

  /** A new track of the steps up to this one. */
  upTo(number: number): Track {
    const copy = new Track();
    const count = number === 0 ? 0 : this.lineIndexOf(number) + 1;
    copy.lines = this.lines.slice(0, count);
    copy.ends = this.ends.slice(0, count);
    copy.outcomes = new Map([...this.outcomes].filter(([at]) => at < count));
    copy.twins = this.twins.filter(({ step }) => step <= number);
    if (copy.length > number) {
      copy.lines[count - 1] = this.cutLine(number);
      copy.ends[count - 1] = number;
      copy.outcomes.set(count - 1, { isLong: this.isSlow(number) });
    }
    return copy;
  }

  private cutLine(number: number): ScriptLine {
    const { line, change, index } = this.step(number);
    return { ...line, text: change?.cutTo?.(index + 1) ?? line.text, notes: { ...line.notes, answer: undefined } };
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
