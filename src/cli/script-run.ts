// One headless run, with its output, warnings and errors on the standard streams.

import { HeadlessRun, type Surroundings } from '../analysis/headless-run';
import { Refusal } from '../core/refusal';
import { BadLine, type OpenFile } from '../input/source';
import { isTranscript, type Statement, TRANSCRIPT_NOTE } from '../language/script';
import { FlagWatch } from '../timeline/flag-watch';
import { type RefusedLine, refusedLine } from '../timeline/refused-line';
import { type Setup, twinIn } from '../timeline/setup';
import { runAtOnce, runTask } from '../timeline/task';
import { joinedWorkloads, type LineRange, type Workload } from '../timeline/workload';
import { printJsonLine } from './json';
import { configure, type MachineOptions, WrongCall } from './machine-options';
import { EXIT, flushOutput, print, printError } from './output';
import { ProgressBar } from './progress';

export interface RunOptions extends MachineOptions {
  readonly json?: boolean;
  readonly events?: boolean;
  readonly quiet?: boolean;
  readonly echo?: boolean;
  readonly explain?: boolean;
  readonly check?: string;
}

/** A file whose lines are to run. */
export interface Input {
  readonly name: string;
  readonly head: readonly string[];
  readonly isTyped?: boolean;
  readonly statements: AsyncIterable<readonly Statement[]> | Iterable<readonly Statement[]>;
  readonly open: OpenFile;
  workload(setup: Setup, range?: LineRange): Workload;
}

function detailOf({ json, events, quiet, explain }: RunOptions): Surroundings['detail'] {
  return json || events ? 'silent' : quiet ? 'quiet' : explain ? 'reasons' : 'steps';
}

export class Run {
  readonly errors: RefusedLine[] = [];
  readonly heart: HeadlessRun;
  private readonly setup: Setup;
  private readonly flags: FlagWatch;
  private readonly progress = new ProgressBar();
  private input: Input;
  private line = 0;
  /** Of the input's `expect` lines, and of its other lines that were refused. */
  private checks = { held: 0, total: 0 };

  constructor(
    private readonly first: Input,
    private readonly options: RunOptions,
  ) {
    this.input = first;
    const around: Surroundings = {
      detail: detailOf(options),
      isTyped: first.isTyped,
      openFile: (name) => this.input.open(name),
      workload: (range) => this.workload(range),
      print: (lines) => {
        this.progress.end();
        print(lines);
      },
      note: (text, file) => {
        this.progress.end();
        printError(`${file ?? this.place}: note: ${text}`);
      },
      onEvent: options.events ? (event) => printJsonLine({ line: this.line, ...event }) : undefined,
    };
    const { machine, setup } = configure(options, undefined, (action, machine, text) => {
      this.echo(text);
      if (action.kind !== 'whatif') runAtOnce(new HeadlessRun(machine, around).obey({ action, line: 0 }));
    });
    this.setup = setup;
    this.flags = new FlagWatch(setup, machine.config);
    this.heart = new HeadlessRun(machine, around);
  }

  /** Starts the twin that `-c` asks for. */
  async start(): Promise<void> {
    const action = twinIn(this.setup);
    try {
      if (action) await runTask(this.heart.obey({ action, line: 0 }));
    } catch (error) {
      throw error instanceof Refusal ? new WrongCall(`-c whatif: ${error.message}`) : error;
    }
  }

  /** The first input, and then any other on the machine that it left. */
  async runInput(input: Input): Promise<{ held: number; total: number }> {
    this.input = input;
    this.checks = { held: 0, total: 0 };
    if (isTranscript(input.head)) printError(`${input.name}: note: ${TRANSCRIPT_NOTE}`);
    try {
      for await (const statements of input.statements) {
        for (const statement of statements) {
          const slow = this.runStatement(statement);
          if (slow) await slow;
        }
        flushOutput();
      }
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      this.line = error.line;
      this.refuse(new Refusal(error.reason));
    }
    return this.checks;
  }

  private get place(): string {
    return `${this.input.name}:${this.line}`;
  }

  private workload(range: LineRange): Workload {
    const { input, first, setup } = this;
    const own = input.workload(setup, range);
    return input === first || range.after !== undefined ? own : joinedWorkloads(first.workload(setup), own);
  }

  /** Returns a promise only for the commands that read files or are slow: awaiting every line would halve the speed. */
  private runStatement(statement: Statement): Promise<void> | void {
    this.line = statement.line;
    this.echo(statement.text);
    try {
      const slow = runTask(this.heart.obey(statement), this.progress.watcher);
      if (!slow) return this.conclude(statement);
      return slow.then(
        () => this.conclude(statement),
        (error) => this.conclude(statement, error),
      );
    } catch (error) {
      return this.conclude(statement, error);
    }
  }

  private conclude({ action }: Statement, error?: unknown): void {
    const { machine } = this.heart;
    this.progress.end();
    if (error !== undefined) this.refuse(error);
    else if (!(action instanceof Refusal) && action.kind === 'expect') {
      this.checks.held++;
      this.checks.total++;
    }
    for (const warning of machine.events.takeWarnings()) printError(`${this.place}: warning: ${warning}`);
    const overridden = this.flags.overriddenBy(machine.config);
    if (overridden) printError(`${this.place}: warning: This line ${overridden}`);
  }

  private echo(text: string): void {
    if (this.options.echo && detailOf(this.options) !== 'silent') print(`> ${text}`.split('\n'));
  }

  private refuse(error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    const { input, first } = this;
    const refused = { file: input === first ? undefined : input.name, ...refusedLine(error, this.line) };
    process.exitCode = EXIT.refused;
    this.checks.total++;
    printError(`${refused.file ?? input.name}:${refused.line}: ${refused.message}`);
    if (this.options.json) this.errors.push(refused);
  }
}
