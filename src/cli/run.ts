// `memsim run`: a script without the dashboard.

import { dirname } from 'node:path';
import { HeadlessRun, type Surroundings } from '../analysis/headless-run';
import { Refusal } from '../core/refusal';
import { streamedReport } from '../core/report';
import { BadLine, type OpenFile, type Source } from '../input/source';
import { openText, type Text } from '../input/text';
import { isTranscript, type Statement, statementsOf, TRANSCRIPT_NOTE } from '../language/script';
import { FlagWatch } from '../timeline/flag-watch';
import type { Setup } from '../timeline/setup';
import { runAtOnce, runTask } from '../timeline/task';
import { scriptWorkload } from '../timeline/workload';
import { isTrace } from '../traces/formats';
import { fullPath, openArgument, openFile, STDIN } from './files';
import { printJson, printJsonLine } from './json';
import { configure, type MachineOptions, WrongCall } from './machine-options';
import { EXIT, flushOutput, print, printError } from './output';
import { ProgressBar } from './progress';
import { rereadable } from './rereadable';

export interface RunOptions extends MachineOptions {
  readonly json?: boolean;
  readonly events?: boolean;
  readonly quiet?: boolean;
  readonly echo?: boolean;
  readonly explain?: boolean;
  readonly check?: string;
}

const PIPE_KEPT = 16 * 2 ** 20;

export function openBeside(file: string): OpenFile {
  return (name) => openFile(name, file === STDIN ? undefined : dirname(fullPath(file)));
}

function detailOf({ json, events, quiet, explain }: RunOptions): Surroundings['detail'] {
  return json || events ? 'silent' : quiet ? 'quiet' : explain ? 'reasons' : 'steps';
}

class Run {
  readonly errors: Array<{ line: number; message: string }> = [];
  readonly expectations = { held: 0, total: 0 };
  readonly heart: HeadlessRun;
  private readonly setup: Setup;
  private readonly flags: FlagWatch;
  private readonly progress = new ProgressBar();
  /** Of the file that is being read. */
  private name = '-c';
  private line = 0;

  constructor(
    source: Source,
    open: OpenFile,
    private readonly options: RunOptions,
  ) {
    const around: Surroundings = {
      detail: detailOf(options),
      openFile: open,
      isTyped: source.interactive,
      workload: (range) => scriptWorkload(this.setup, source, open, range),
      print: (lines) => {
        this.progress.end();
        print(lines);
      },
      note: (text, file) => this.printError(`${file ?? this.place}: note: ${text}`),
      onEvent: options.events ? (event) => printJsonLine({ line: this.line, ...event }) : undefined,
    };
    const { machine, setup } = configure(options, undefined, (action, machine, text) => {
      this.echo(text);
      runAtOnce(new HeadlessRun(machine, around).obey({ action, line: 0 }));
    });
    this.setup = setup;
    this.flags = new FlagWatch(setup, machine.config);
    this.heart = new HeadlessRun(machine, around);
  }

  async runScript(text: Text): Promise<void> {
    this.name = text.source.name;
    if (isTranscript(text.head)) printError(`${this.name}: note: ${TRANSCRIPT_NOTE}`);
    try {
      for await (const statements of statementsOf(text)) {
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
  }

  private get place(): string {
    return `${this.name}:${this.line}`;
  }

  /** Returns a promise only for the commands that read files or are slow: awaiting every line would halve the speed. */
  private runStatement(statement: Statement): Promise<void> | undefined {
    this.line = statement.line;
    this.echo(statement.text);
    try {
      const slow = runTask(this.heart.obey(statement), this.progress.watcher);
      if (slow)
        return slow.then(
          () => this.conclude(statement),
          (error) => this.conclude(statement, { error }),
        );
    } catch (error) {
      return void this.conclude(statement, { error });
    }
    return void this.conclude(statement);
  }

  private conclude({ action }: Statement, failure?: { error: unknown }): void {
    const { machine } = this.heart;
    this.progress.end();
    if (failure) this.refuse(failure.error);
    if (action instanceof Refusal || action.kind === 'expect') {
      this.expectations.total++;
      if (!failure) this.expectations.held++;
    }
    for (const warning of machine.events.takeWarnings()) printError(`${this.place}: warning: ${warning}`);
    const overridden = this.flags.overriddenBy(machine.config);
    if (overridden) printError(`${this.place}: warning: This line ${overridden}`);
  }

  private echo(text: string): void {
    if (this.options.echo && detailOf(this.options) !== 'silent') print([`> ${text}`]);
  }

  private printError(text: string): void {
    this.progress.end();
    printError(text);
  }

  private refuse(error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    process.exitCode = EXIT.refused;
    printError(`${this.place}: ${error.message}`);
    if (this.options.json) this.errors.push({ line: this.line, message: error.message });
  }
}

const NO_SCRIPT: Source = { name: '-c', size: 0, chunks: async function* () {} };

export async function runCommand(file: string | undefined, options: RunOptions): Promise<void> {
  if (file === undefined && !options.command) throw new WrongCall('run needs a FILE, or - for standard input.');
  const source = file === undefined ? NO_SCRIPT : rereadable(openArgument(file), PIPE_KEPT);
  const text = await openText(source);
  // A line or two of bare numbers is more likely a slip in a script.
  if (text.head.length > 2 && isTrace(text.head)) {
    throw new WrongCall(`${source.name} is a trace, not a script; run it with memsim trace ${file}.`);
  }
  const run = new Run(source, openBeside(file ?? STDIN), options);
  await run.runScript(text);
  if (options.json) printJson({ ...run.heart.report(streamedReport), errors: run.errors });
}
