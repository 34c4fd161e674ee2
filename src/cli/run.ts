// `memsim run`: a script or a C program without the dashboard.

import { streamedReport } from '../core/report';
import { counted } from '../explain/format';
import type { Source } from '../input/source';
import { openText } from '../input/text';
import { isProgramFile } from '../language/c-statement';
import { statementsOf } from '../language/script';
import { programWorkload, scriptWorkload } from '../timeline/workload';
import { isTrace } from '../traces/formats';
import { openArgument, openBeside, openFile, STDIN } from './files';
import { printJson } from './json';
import { optionsFor, WrongCall } from './machine-options';
import { print } from './output';
import { rereadable } from './rereadable';
import { type Input, Run, type RunOptions } from './script-run';

const PIPE_KEPT = 16 * 2 ** 20;

/** Such a line spares a script the time that it takes to try every trace format. */
const ONLY_IN_SCRIPTS = /^\s*(\w+\s*=\s*malloc|malloc|init|preset)\s/i;

const NO_SCRIPT: Source = { name: '-c', size: 0, chunks: async function* () {} };

async function scriptIn(file: string | undefined): Promise<Input> {
  const source = file === undefined ? NO_SCRIPT : rereadable(openArgument(file), PIPE_KEPT);
  const text = await openText(source);
  // A line or two of bare numbers is more likely a slip in a script.
  if (text.head.length > 2 && !text.head.some((line) => ONLY_IN_SCRIPTS.test(line)) && isTrace(text.head)) {
    throw new WrongCall(`${source.name} is a trace, not a script; run it with memsim trace ${file}.`);
  }
  const open = openBeside(file ?? STDIN);
  return {
    name: source.name,
    head: text.head,
    isTyped: source.interactive,
    statements: statementsOf(text),
    open,
    workload: (setup, range) => scriptWorkload(setup, source, open, range),
  };
}

async function programIn(file: string): Promise<Input> {
  // A file that cannot be read is a wrong call, not a fault of the program.
  for await (const _ of (await openText(openFile(file))).runs) break;
  const statement = { text: `program ${file}`, action: { kind: 'program', file }, line: 1, notes: {} } as const;
  return {
    name: file,
    head: [],
    statements: [[statement]],
    open: openFile,
    workload: (setup, range) => programWorkload(setup, file, openFile, range),
  };
}

export async function runCommand(file: string | undefined, options: RunOptions): Promise<void> {
  const { check, json, events } = options;
  if (file === undefined && !options.command) throw new WrongCall('run needs a FILE, or - for standard input.');
  if (file === STDIN && check === STDIN) throw new WrongCall('Only one of FILE and --check can be standard input.');
  const input = await (file !== undefined && isProgramFile(file) ? programIn(file) : scriptIn(file));
  const checkInput = check === undefined ? undefined : await scriptIn(check);
  const run = new Run(input, optionsFor(file, options));
  await run.start();
  await run.runInput(input);
  const checks = checkInput && (await run.runInput(checkInput));
  if (checks?.total === 0) throw new WrongCall(`${checkInput?.name} has no expect line, so it checks nothing.`);
  if (json) printJson({ ...run.heart.report(streamedReport), checks, errors: run.errors });
  else if (checks && !events) print([`${checks.held} of ${counted(checks.total, 'check')} held.`]);
}
