// `memsim compare` and `memsim sweep`.

import { asCsv, asJson } from '../analysis/machine-readable';
import { runStudy, type Study, studyLines } from '../analysis/study';
import { Refusal } from '../core/refusal';
import { isProgramFile } from '../language/c-statement';
import { parseWholeLine } from '../language/dialogue';
import { runTask } from '../timeline/task';
import { holdsTrace, programWorkload, scriptWorkload, traceWorkload } from '../timeline/workload';
import { openArgument, openBeside, openFile } from './files';
import { printJson } from './json';
import { configure, optionsFor, WrongCall } from './machine-options';
import { EXIT, print, printError } from './output';
import { withProgress } from './progress';
import { rereadable } from './rereadable';
import type { TraceCommandOptions } from './trace';

export interface StudyOptions extends TraceCommandOptions {
  readonly csv?: boolean;
}

const PIPE_KEPT = 2 ** 30;

/** `command` is the study as the language spells it, without its file. */
export async function studyCommand(command: string, file: string, options: StudyOptions): Promise<void> {
  const { action } = parseWholeLine(command);
  if (action instanceof Refusal) throw new WrongCall(action.message);
  if ('file' in action && action.file !== null) {
    throw new WrongCall(
      `sweep takes a level (l1, l2 or l3) and one file after the range, so "${action.file}" is too much.`,
    );
  }
  const source = rereadable({ ...openArgument(file), interactive: false }, PIPE_KEPT);
  const isProgram = isProgramFile(file);
  const isTrace = !isProgram && (options.format !== undefined || (await holdsTrace(source)));
  const { setup } = configure(optionsFor(file, options), isTrace ? 'desktop' : undefined);
  const workload = isTrace
    ? traceWorkload(setup, source, options)
    : isProgram
      ? programWorkload(setup, file, openFile)
      : scriptWorkload(setup, source, openBeside(file));
  const result = await withProgress((watcher) => runTask(runStudy(action as Study, workload), watcher));
  if (result.note) printError(`${source.name}: note: ${result.note}`);
  for (const { line, message, file = source.name } of result.refused) printError(`${file}:${line}: ${message}`);
  if (result.refused.length > 0) process.exitCode = EXIT.refused;
  if (options.json) printJson(asJson(result));
  else print(options.csv ? asCsv(result) : studyLines(result));
}
