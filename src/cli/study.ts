// `memsim compare` and `memsim sweep`.

import { asCsv, asJson } from '../analysis/machine-readable';
import { runStudy, type Study, studyLines } from '../analysis/study';
import { holdsTrace, scriptWorkload, traceWorkload } from '../analysis/workload';
import { Refusal } from '../core/refusal';
import { settle } from '../language/dialogue';
import { openArgument } from './files';
import { configure, WrongCall } from './machine-options';
import { EXIT, print, printError, printJson } from './output';
import { withProgress } from './progress';
import { rereadable } from './rereadable';
import { openBeside } from './run';
import type { TraceCommandOptions } from './trace';

export interface StudyOptions extends TraceCommandOptions {
  readonly csv?: boolean;
}

const PIPE_KEPT = 2 ** 30;

/** `command` is the study as the language spells it, without its file. */
export async function studyCommand(command: string, file: string, options: StudyOptions): Promise<void> {
  const { action } = settle(command);
  if (action instanceof Refusal) throw new WrongCall(action.message);
  const source = rereadable({ ...openArgument(file), interactive: false }, PIPE_KEPT);
  const isTrace = options.format !== undefined || (await holdsTrace(source));
  const { setup } = configure(options, isTrace ? 'desktop' : undefined);
  const workload = isTrace ? traceWorkload(setup, source, options) : scriptWorkload(setup, source, openBeside(file));
  const result = await withProgress((watcher) => runStudy(action as Study, workload, watcher));
  for (const { line, message } of result.refused) printError(`${source.name}:${line}: ${message}`);
  if (result.refused.length > 0) process.exitCode = EXIT.refused;
  if (options.json) printJson(asJson(result));
  else print(options.csv ? asCsv(result) : studyLines(result));
}
