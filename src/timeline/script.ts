// A script held whole, as the dashboard steps through it.

import { LIMITS } from '../core/limits';
import { Refusal } from '../core/refusal';
import { linesOf, type Text } from '../input/text';
import { fenced, isProgramFile } from '../language/c-statement';
import { isTranscript, type Notes, ScriptReader, TRANSCRIPT_NOTE } from '../language/script';
import { readSource } from '../programs/includes';
import { isTrace } from '../traces/formats';
import type { ReadOptions } from '../traces/reader';
import type { Watcher } from '../traces/run';
import { steppedTrace } from '../traces/stepped';
import { machineFrom, type Setup } from './setup';

/** Holds the text alone, and is parsed again when it runs: a million of these must fit in memory. */
export interface ScriptLine {
  readonly text: string;
  /** Its number in the file; a typed line has none. */
  readonly line?: number;
  readonly notes?: Notes;
  /** Where to look first for a file that it names. */
  readonly folder?: string;
  /** For C, the file that its errors name. */
  readonly file?: string;
  /** Why the program that it names could not be read. */
  readonly problem?: string;
}

export interface Script {
  readonly name: string;
  /** Set when the file is no script, but is stepped through as one. */
  readonly from?: 'trace' | 'program';
  /** How a trace was to be read, and is when it is reloaded. */
  readonly options?: ReadOptions;
  readonly title?: string;
  readonly introduction?: string;
  /** How an ambiguous file was read. */
  readonly note?: string;
  /** The file to watch for changes. */
  readonly path?: string;
  /** The host's stamp of that file when it was read. */
  readonly stamp?: string;
  /** The C files that it has taken in, which are watched too. */
  readonly watched?: ReadonlyArray<{ readonly file: string; readonly folder: string | undefined }>;
  /** True until they have been. */
  readonly namesPrograms?: boolean;
  readonly lines: readonly ScriptLine[];
  /** From which line on each pane is zoomed. */
  readonly zooms: ReadonlyArray<{ readonly line: number; readonly pane: string }>;
}

export interface Reading {
  /** What the script will start from. */
  readonly setup?: Setup;
  readonly watcher?: Watcher;
  /** How to read it if it is a trace. A format says that it is. */
  readonly options?: ReadOptions;
}

export const TOO_MANY_STEPS = 'That is past the limit of 10^6 steps in the dashboard';

/** Gathers a script's lines as they are read. */
function collector(name: string, transcript: boolean, folder?: string) {
  const lines: ScriptLine[] = [];
  let open = 0;
  let namesPrograms: true | undefined;
  /** Most lines have no notes, and a million empty objects add up. */
  function dropEmptyNotes(): void {
    for (; open < lines.length; open++) {
      const { text, line, notes = {}, folder, file } = lines[open];
      if (Object.keys(notes).length === 0 && folder === undefined && file === undefined) lines[open] = { text, line };
    }
  }
  const reader = new ScriptReader(name, transcript, ({ text, line, notes, action }) => {
    if (lines.length === LIMITS.steps) throw new Refusal(`${name}: ${TOO_MANY_STEPS}; use memsim run.`);
    // An answer goes to the last line that is no `expect`.
    if (action instanceof Refusal || action.kind !== 'expect') dropEmptyNotes();
    const kind = action instanceof Refusal ? null : action.kind;
    if (kind === 'program') namesPrograms = true;
    const isC = kind === 'program' || ('steps' in action && action.steps === null);
    if (!isC && !('file' in action)) lines.push({ text, line, notes });
    else lines.push({ text, line, notes, folder: 'file' in action ? folder : undefined, file: isC ? name : undefined });
  });
  function finish(): Script {
    reader.finish();
    dropEmptyNotes();
    const { title, introduction } = reader;
    const zooms = lines.flatMap(({ line = 0, notes }) => (notes?.zoom ? [{ line, pane: notes.zoom }] : []));
    return { name, title, introduction, note: transcript ? TRANSCRIPT_NOTE : undefined, namesPrograms, lines, zooms };
  }
  return { reader, lines, finish };
}

export function scriptFromLines(name: string, lines: readonly string[]): Script {
  const { reader, finish } = collector(name, false);
  for (const line of lines) reader.read(line);
  return finish();
}

async function scriptOfProgram({ source, runs }: Text, folder: string | undefined): Promise<Script> {
  for await (const _ of runs) break;
  const { name } = source;
  const file = folder === undefined ? name : name.replace(/.*[/\\]/, '');
  const text = fenced(await readSource(name, () => source), { file, line: 1 });
  const introduction = 'A C program, one access a step.';
  return {
    name,
    from: 'program',
    introduction,
    namesPrograms: true,
    lines: [{ text, line: 1, folder, file }],
    zooms: [],
  };
}

/** Reads a script, or a trace or a C program as a script. */
export async function readScript(
  text: Text,
  folder?: string,
  { setup = [], watcher, options }: Reading = {},
): Promise<Script> {
  const { name, size } = text.source;
  if (isProgramFile(name)) return scriptOfProgram(text, folder);
  const machine = machineFrom(setup);
  const look = (records: number) => watcher?.({ unit: 'steps', records, bytesRead: text.bytesRead(), size, machine });
  if (options?.format || isTrace(text.head))
    return { name, from: 'trace', options, ...(await steppedTrace(text, machine.config, look, options)), zooms: [] };
  const { reader, lines, finish } = collector(name, isTranscript(text.head), folder);
  for await (const run of text.runs) {
    for (const line of linesOf(run)) reader.read(line);
    await look(lines.length);
  }
  return finish();
}
