// A script held whole, as the dashboard steps through it.

import { LIMITS } from '../core/limits';
import { hex } from '../core/numbers';
import { Refusal } from '../core/refusal';
import { linesOf, type Text } from '../input/text';
import { isTranscript, type Notes, ScriptReader, TRANSCRIPT_NOTE } from '../language/script';
import { type Batch, FREE, MALLOC, RECORD_KINDS } from '../traces/batch';
import { isTrace } from '../traces/formats';
import { TraceReader } from '../traces/reader';

/** Holds the text alone, and is parsed again when it runs: a million of these must fit in memory. */
export interface ScriptLine {
  readonly text: string;
  /** Its number in the file; a typed line has none. */
  readonly line?: number;
  readonly notes?: Notes;
  /** Where to look first for a file that it names. */
  readonly folder?: string;
}

export interface Script {
  readonly name: string;
  readonly title?: string;
  readonly introduction?: string;
  /** How an ambiguous file was read. */
  readonly note?: string;
  /** The file to watch for changes. */
  readonly path?: string;
  readonly lines: readonly ScriptLine[];
  /** From which line on each pane is zoomed. */
  readonly zooms: ReadonlyArray<{ readonly line: number; readonly pane: string }>;
}

export const TOO_MANY_STEPS = 'That is past the limit of 10^6 steps in the dashboard';

/** Gathers a script's lines as they are read. */
function collector(name: string, transcript: boolean, folder?: string) {
  const lines: ScriptLine[] = [];
  const reader = new ScriptReader(name, transcript, ({ text, line, notes, action }) => {
    if (lines.length === LIMITS.steps) throw new Refusal(`${name}: ${TOO_MANY_STEPS}; use memsim run.`);
    const namesFile = 'file' in action && folder !== undefined;
    lines.push(namesFile ? { text, line, notes, folder } : { text, line, notes });
  });
  function finish(): Script {
    reader.finish();
    const { title, introduction } = reader;
    // Most lines have no notes, and a million empty objects add up.
    for (const [index, { notes, ...bare }] of lines.entries())
      if (Object.keys(notes ?? {}).length === 0) lines[index] = bare;
    const zooms = lines.flatMap(({ line = 0, notes }) => (notes?.zoom ? [{ line, pane: notes.zoom }] : []));
    return { name, title, introduction, note: transcript ? TRANSCRIPT_NOTE : undefined, lines, zooms };
  }
  return { reader, finish };
}

export function scriptFromLines(name: string, lines: readonly string[]): Script {
  const { reader, finish } = collector(name, false);
  for (const line of lines) reader.read(line);
  return finish();
}

async function scriptFromTrace(text: Text): Promise<Script> {
  const { name } = text.source;
  const reader = new TraceReader(text, {});
  const lines: ScriptLine[] = [];
  function take(batch: Batch): void {
    for (let index = 0; index < batch.length; index++) {
      const kind = batch.kinds[index];
      const subject = kind >= MALLOC ? batch.subjects[index] : hex(batch.subjects[index]);
      const words = ['record', RECORD_KINDS[kind], subject, ...(kind === FREE ? [] : [batch.sizes[index]])];
      lines.push({ text: words.join(' '), line: batch.lines[index] });
    }
    if (lines.length >= LIMITS.steps) throw new Refusal(`${name}: ${TOO_MANY_STEPS}; run it as one, with trace FILE.`);
  }
  for await (const run of text.runs) reader.feed(run, take);
  const introduction = `A ${reader.format} trace, one record a step. Instruction fetches are skipped.`;
  if (reader.format !== 'rep') lines.push({ text: 'flush', line: (lines.at(-1)?.line ?? 0) + 1 });
  return { name, introduction, note: reader.note, lines, zooms: [] };
}

/** Reads a script, or a trace as a script of its records. */
export async function readScript(text: Text, folder?: string): Promise<Script> {
  if (isTrace(text.head)) return scriptFromTrace(text);
  const { reader, finish } = collector(text.source.name, isTranscript(text.head), folder);
  for await (const run of text.runs) for (const line of linesOf(run)) reader.read(line);
  return finish();
}
