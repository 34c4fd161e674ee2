import { report } from '../../src/core/report';
import { openText } from '../../src/input/text';
import { TraceReader } from '../../src/traces/reader';
import { runTrace } from '../../src/traces/run';
import { sourceOf } from './files';
import { after } from './machine';

/** The report after a trace has run on a machine with this setup. */
export async function traced(contents, options = {}, { setup = [], sizes = undefined } = {}) {
  const machine = after(...setup);
  const summary = await runTrace(machine, await openText(sourceOf(contents, sizes)), options);
  return { ...report(machine), summary, machine };
}

export function entriesOf({ length, kinds, subjects, sizes, cores, lines }) {
  return Array.from({ length }, (_, at) => ({
    kind: kinds[at],
    subject: subjects[at],
    size: sizes[at],
    core: cores?.[at] ?? null,
    line: lines[at],
  }));
}

/** What the reader makes of a file. */
export async function read(contents, options = {}, destination = undefined) {
  const reader = new TraceReader(await openText(sourceOf(contents)), options, destination);
  const entries = [];
  await reader.readAll((batch) => entries.push(...entriesOf(batch)));
  return { ...reader.summary, entries };
}
