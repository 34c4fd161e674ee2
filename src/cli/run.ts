// `memsim run`: a script without the dashboard.

import { dirname } from 'node:path';
import type { Study } from '../analysis/study';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { streamedReport } from '../core/report';
import { narration, result } from '../explain/narration';
import { traceResult } from '../explain/stats';
import { Story } from '../explain/story';
import { BadLine, type OpenFile, type Source } from '../input/source';
import { openText, type Text } from '../input/text';
import { type Action, type Change, isOver, type TraceRun } from '../language/command';
import { isTranscript, type Statement, statementsOf, TRANSCRIPT_NOTE } from '../language/script';
import { asWritten } from '../language/values';
import type { Setup } from '../timeline/setup';
import { isTrace } from '../traces/formats';
import { runTrace } from '../traces/run';
import { fullPath, openArgument, openFile, STDIN } from './files';
import { printJson, printJsonLine } from './json';
import { configure, type MachineOptions, WrongCall } from './machine-options';
import { EXIT, flushOutput, print, printError } from './output';
import { withProgress } from './progress';
import { rereadable } from './rereadable';

export interface RunOptions extends MachineOptions {
  readonly json?: boolean;
  readonly events?: boolean;
  readonly quiet?: boolean;
  readonly echo?: boolean;
  readonly explain?: boolean;
}

const PIPE_KEPT = 16 * 2 ** 20;

export function openBeside(file: string): OpenFile {
  return (name) => openFile(name, file === STDIN ? undefined : dirname(fullPath(file)));
}

class Run {
  readonly errors: Array<{ line: number; message: string }> = [];
  machine: Machine;
  private readonly setup: Setup;
  private readonly printsText: boolean;
  private line = 0;

  constructor(
    private readonly source: Source,
    private readonly open: OpenFile,
    private readonly options: RunOptions,
  ) {
    this.printsText = !options.json && !options.events;
    const configured = configure(options, undefined, (action, machine, text) => this.runAtOnce(action, machine, text));
    this.machine = configured.machine;
    this.setup = configured.setup;
  }

  async runScript(text: Text): Promise<void> {
    if (isTranscript(text.head)) printError(`${this.source.name}: note: ${TRANSCRIPT_NOTE}`);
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

  /** Returns a promise only for the commands that read files: awaiting every line would halve the speed. */
  private runStatement({ action, text, line }: Statement): Promise<void> | undefined {
    this.line = line;
    try {
      this.runAtOnce(action, this.machine, text);
    } catch (error) {
      this.refuse(error);
    }
    this.printWarnings();
    if (action instanceof Refusal || !('file' in action) || action.kind === 'program') return undefined;
    return (action.kind === 'trace' ? this.runTrace(action) : this.runStudy(action)).catch((error) =>
      this.refuse(error),
    );
  }

  private runAtOnce(action: Action | Refusal, machine: Machine, text: string): void {
    if (this.options.echo && this.printsText) print([`> ${text}`]);
    if (action instanceof Refusal) throw action;
    if (action.kind === 'change') this.runChange(action, machine);
    else if (action.kind === 'expect') action.check(machine);
    else if (action.kind === 'show' && this.printsText) print(action.lines(machine));
  }

  private runChange(change: Change, machine: Machine): void {
    const unsubscribe = this.options.events ? this.printEvents(machine) : undefined;
    try {
      for (let step = 0; !isOver(change, machine, step); step++) {
        if (this.printsText && !this.options.quiet)
          this.printStep(Story.of(machine, () => change.run(machine, step, asWritten)));
        else change.run(machine, step, asWritten);
      }
    } finally {
      unsubscribe?.();
    }
  }

  private printStep(story: Story): void {
    const first = result(story);
    const reasons = this.options.explain ? narration(story).filter(({ text }) => text !== first) : [];
    print([first, ...reasons.map(({ text }) => `  ${text}`)]);
  }

  private printEvents(machine: Machine): () => void {
    return machine.events.subscribe((event) => printJsonLine({ line: this.line, ...event }));
  }

  /** Runs on a copy, so that a bad record leaves the machine as it was. */
  private async runTrace({ file, options }: TraceRun): Promise<void> {
    const text = await openText(this.open(file));
    const copy = this.machine.clone();
    const unsubscribe = this.options.events ? this.printEvents(copy) : undefined;
    const summary = await withProgress((watcher) => runTrace(copy, text, options, watcher)).finally(unsubscribe);
    this.machine = copy;
    this.printWarnings();
    if (summary.note) printError(`${file}: note: ${summary.note}`);
    if (this.printsText && !this.options.quiet) print([traceResult(summary)]);
  }

  private async runStudy(study: Study): Promise<void> {
    const [{ runStudy, studyLines }, { fileWorkload, scriptWorkload }] = await Promise.all([
      import('../analysis/study'),
      import('../analysis/workload'),
    ]);
    const { setup, source, open, line } = this;
    const workload =
      study.file === null
        ? scriptWorkload(setup, source, open, line)
        : await fileWorkload(setup, open(study.file), open);
    const outcome = await withProgress((watcher) => runStudy(study, workload, watcher));
    if (outcome.note) printError(`${source.name}:${line}: note: ${outcome.note}`);
    if (this.printsText) print(studyLines(outcome));
  }

  private printWarnings(): void {
    for (const warning of this.machine.events.takeWarnings()) {
      printError(`${this.source.name}:${this.line}: warning: ${warning}`);
    }
  }

  private refuse(error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    process.exitCode = EXIT.refused;
    printError(`${this.source.name}:${this.line}: ${error.message}`);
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
  if (options.json) printJson({ ...streamedReport(run.machine), errors: run.errors });
}
