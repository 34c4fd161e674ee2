// A headless run that is given its script a piece at a time, and takes a refused line back.

import { HeadlessRun, type Order, type Surroundings } from '../analysis/headless-run';
import { Emitter } from '../core/emitter';
import type { MachineEvent } from '../core/events';
import { Refusal } from '../core/refusal';
import { report } from '../core/report';
import { plainText } from '../explain/plain-text';
import { BadLine } from '../input/source';
import type { Action } from '../language/command';
import { parseWholeLine } from '../language/dialogue';
import { programChange } from '../language/program-change';
import { isTranscript, ScriptReader, type Statement } from '../language/script';
import { machineFrom, type Setup } from '../timeline/setup';
import { runAtOnce } from '../timeline/task';
import { itemsWorkload, type LineRange } from '../timeline/workload';

function noFile(name: string): never {
  throw new Refusal(
    `The library reads no files, so not ${name}; pass a script's text, or C between \`\`\`c and \`\`\`.`,
  );
}

function statementsIn(text: string): Statement[] {
  const lines = text.split(/\r\n|\r|\n/);
  const statements: Statement[] = [];
  const reader = new ScriptReader('text', isTranscript(lines), (statement) => statements.push(statement));
  try {
    for (const line of lines) reader.read(line);
    reader.finish();
  } catch (error) {
    if (!(error instanceof BadLine)) throw error;
    statements.push({ text: '', action: new Refusal(error.reason), line: error.line, notes: {} });
  }
  return statements;
}

/** C that includes a file runs without it, as it does elsewhere when the file is missing. */
function selfContained(action: Action | Refusal): Action | Refusal {
  if (action instanceof Refusal || action.kind !== 'program' || !action.inline) return action;
  return programChange(action.inline.code, action.inline);
}

/** Such a line keeps the steps before a refused one. Any other is refused before it changes anything. */
const hasManySteps = ({ action }: Statement) =>
  !(action instanceof Refusal) && (action.kind === 'program' || (action.kind === 'change' && action.steps !== 1));

export class LineRunner {
  readonly events = new Emitter<MachineEvent & { readonly line: number }>();
  private heart: HeadlessRun;
  /** Every line so far and the rest of this call's, for `compare`, `sweep` and `whatif` to replay. */
  private readonly texts: string[] = [];
  private done = 0;
  /** Whether the twin was started in this call, and so has seen the lines ahead. */
  private hasLookedAhead = false;
  private isRunning = false;
  /** What the running line has printed and emitted. It is null while lines are only run again. */
  private held: { lines: string[]; events: MachineEvent[] } | null = null;

  constructor(private readonly setup: Setup) {
    this.heart = this.freshHeart();
  }

  report() {
    return this.heart.report(report);
  }

  run(text: string): string[] {
    if (this.isRunning) throw new Error('run cannot be called from a listener; call it once this run has returned.');
    const statements = statementsIn(text);
    const printed: string[] = [];
    for (const statement of statements) this.texts.push(statement.text);
    this.isRunning = true;
    try {
      for (const statement of statements) {
        const { lines, events } = this.runOrTakeBack(statement, printed);
        for (const line of lines) printed.push(plainText(line));
        for (const event of events) this.events.emit({ line: statement.line, ...event });
      }
      return printed;
    } finally {
      this.texts.length = this.done;
      [this.isRunning, this.hasLookedAhead] = [false, false];
    }
  }

  private runOrTakeBack(statement: Statement, printed: string[]) {
    const held = { lines: [] as string[], events: [] as MachineEvent[] };
    this.held = held;
    try {
      this.obey(statement);
      return held;
    } catch (error) {
      this.held = null;
      this.heart.machine.events.takeWarnings();
      if (hasManySteps(statement) || this.hasLookedAhead) this.runAgain();
      if (!(error instanceof Refusal)) throw error;
      throw Object.assign(new Error(error.message), { name: 'Refusal', line: statement.line, printed });
    }
  }

  private obey({ action: written, notes }: Omit<Order, 'line'>): void {
    const action = selfContained(written);
    if (!(action instanceof Refusal)) {
      if ('file' in action && action.file !== null) noFile(action.file);
      this.hasLookedAhead ||= action.kind === 'whatif';
    }
    runAtOnce(this.heart.obey({ action, notes, line: this.done + 1 }));
    this.done++;
    for (const warning of this.heart.machine.events.takeWarnings()) this.held?.lines.push(`warning: ${warning}`);
  }

  private runAgain(): void {
    this.texts.length = this.done;
    this.done = 0;
    this.heart = this.freshHeart();
    for (const text of this.texts) this.obey(parseWholeLine(text));
  }

  private *linesIn({ after = 0, before = Infinity }: LineRange) {
    for (let line = after + 1; line < before && line <= this.texts.length; line++)
      yield { action: selfContained(parseWholeLine(this.texts[line - 1]).action), line };
  }

  private freshHeart(): HeadlessRun {
    const runner = this;
    const around: Surroundings = {
      openFile: noFile,
      workload: (range) => itemsWorkload(this.setup, () => this.linesIn(range), noFile),
      print: (lines) => {
        for (const line of lines) this.held?.lines.push(line);
      },
      note: (text) => this.held?.lines.push(`note: ${text}`),
      get detail() {
        return runner.held ? 'steps' : 'silent';
      },
      get isTyped() {
        return !runner.hasLookedAhead;
      },
      get onEvent() {
        const { held, events } = runner;
        return held && events.listening ? (event: MachineEvent) => held.events.push(event) : undefined;
      },
    };
    return new HeadlessRun(machineFrom(this.setup), around);
  }
}
