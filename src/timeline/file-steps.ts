// The lines that read a file as they run.

import type { Machine } from '../core/machine';
import type { OpenFile } from '../input/source';
import { openText } from '../input/text';
import type { TraceRun } from '../language/command';
import { runTraceOnAll, type TraceSummary } from '../traces/run';
import { type Task, waitFor } from './task';
import type { IdsGiven } from './variants/block-ids';

export interface TraceOutcome {
  readonly summary: TraceSummary;
  readonly ids: IdsGiven;
}

/** Opens files as a line that came from this folder names them. */
export const besideOf =
  (openFile: OpenFile, folder: string | undefined): OpenFile =>
  (name) =>
    openFile(name, folder);

export function runTraceFile(machines: readonly Machine[], trace: TraceRun, open: OpenFile): Task<TraceSummary> {
  return waitFor(async (watcher) => runTraceOnAll(machines, await openText(open(trace.file)), trace.options, watcher));
}

/** A bad record leaves the machine half way, so give it a copy. */
export function* runTraceStep(machine: Machine, trace: TraceRun, open: OpenFile): Task<TraceOutcome> {
  const first = machine.directory.nextId;
  const summary = yield* runTraceFile([machine], trace, open);
  return { summary, ids: { first, next: machine.directory.nextId } };
}
