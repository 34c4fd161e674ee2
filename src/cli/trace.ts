// `memsim trace`: streams a trace and prints the report.

import { figures, streamedReport } from '../core/report';
import { traceResult, traceStats } from '../explain/stats';
import { BadLine } from '../input/source';
import { openText } from '../input/text';
import { runTrace, type TraceOptions } from '../traces/run';
import { openArgument } from './files';
import { printJson } from './json';
import { configure, type MachineOptions } from './machine-options';
import { print, printError } from './output';
import { withProgress } from './progress';

export interface TraceCommandOptions extends MachineOptions, TraceOptions {
  readonly json?: boolean;
}

export async function traceCommand(file: string, options: TraceCommandOptions): Promise<void> {
  const { machine } = configure(options, 'desktop');
  const text = await openText(openArgument(file));
  try {
    const summary = await withProgress((watcher) => runTrace(machine, text, options, watcher));
    const { note, format, records, skippedInstructions } = summary;
    const trace = { format, records, skippedInstructions };
    if (note) printError(`${text.source.name}: note: ${note}`);
    if (summary.records === 0) printError(`${text.source.name}: warning: The trace has no record to run.`);
    for (const warning of machine.events.takeWarnings()) printError(`${text.source.name}: warning: ${warning}`);
    if (options.json) printJson({ ...streamedReport(machine), trace, errors: [] });
    else print([traceResult(summary), '', ...traceStats(figures(machine), summary)]);
  } catch (error) {
    if (error instanceof BadLine && options.json) {
      printJson({ ...streamedReport(machine), errors: [{ line: error.line, message: error.reason }] });
    }
    throw error;
  }
}
