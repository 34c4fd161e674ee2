// Work is written down as it is done, one edit a line, so that `--resume` can do it again.
// Each running copy has a file of its own, named for its process.

import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { Refusal } from '../core/refusal';
import type { Script } from '../timeline/script';
import type { Edit } from '../timeline/workspace';
import { causeOf } from './files';
import { errorCode } from './output';

/** A release that changes what an edit means must raise this, and still read the older ones. */
const VERSION = 1;
const LINES_A_PIECE = 4096;
const JOURNALS_KEPT = 20;
const NAME = /^journal-\d+-(\d+)\.jsonl$/;

/** env-paths follows XDG_STATE_HOME on Linux; it is honoured everywhere, so that a test or a course can move it. */
const stateFolder = () =>
  process.env.XDG_STATE_HOME ? join(process.env.XDG_STATE_HOME, 'memsim') : envPaths('memsim', { suffix: '' }).log;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // Numbers are used again, and a killed process may linger unreaped.
    return (
      pid !== process.pid &&
      (!existsSync('/proc/self') || readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('memsim'))
    );
  } catch {
    return false;
  }
}

/** The journals that no running copy is writing, the latest first. */
function idleJournals(folder: string): string[] {
  const idle = readdirSync(folder).filter((name) => NAME.test(name) && !isRunning(Number(NAME.exec(name)?.[1])));
  const dated = idle
    .map((name) => join(folder, name))
    .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }));
  return dated.sort((one, other) => other.time - one.time).map(({ path }) => path);
}

/** A line that a kill cut short is no JSON, and is skipped. */
function parsed(line: string): unknown[] {
  try {
    const entry = JSON.parse(line);
    return typeof entry === 'object' && entry !== null ? [entry] : [];
  } catch {
    return [];
  }
}

/** An entry's line, made a piece at a time: a script of a million lines would not fit in memory twice. */
function piecesOf(entry: object): Array<() => string> {
  const { script } = entry as { script?: Script | null };
  if (!script || script.lines.length <= LINES_A_PIECE) return [() => `\n${JSON.stringify(entry)}`];
  const [head, tail] = JSON.stringify({ ...entry, script: { ...script, lines: [] } }).split('"lines":[]');
  const middle = Array.from({ length: Math.ceil(script.lines.length / LINES_A_PIECE) }, (_, piece) => () => {
    const lines = script.lines.slice(piece * LINES_A_PIECE, (piece + 1) * LINES_A_PIECE);
    return (piece > 0 ? ',' : '') + JSON.stringify(lines).slice(1, -1);
  });
  return [() => `\n${head}"lines":[`, ...middle, () => `]${tail}`];
}

export type Entry = Edit | { readonly theme: string };

/** An earlier run's work. */
export interface Kept {
  readonly edits: readonly Edit[];
  /** The last that was chosen. */
  readonly theme: string | undefined;
  /** How many runs before it have a journal. */
  readonly older: number;
}

export class Journal {
  private readonly folder = stateFolder();
  private readonly path = join(this.folder, `journal-${Date.now()}-${process.pid}.jsonl`);
  /** Merely opening something, or choosing a theme, is no work, so nothing is written until the next edit. */
  private unwritten: object[] = [{ memsim: 'journal', version: VERSION }];
  private state: 'new' | 'open' | 'failed' = 'new';

  get holdsWork(): boolean {
    return this.state === 'open';
  }

  /** Returns a warning the first time that it cannot write, and is silent after that. */
  add(entry: Entry): string | null {
    if (this.state === 'failed') return null;
    this.unwritten.push(entry);
    if (this.state === 'new' && ('theme' in entry || (entry.edit === 'open' && !entry.step))) return null;
    try {
      if (this.state === 'new') this.makeRoom();
      for (const text of this.unwritten.flatMap(piecesOf)) appendFileSync(this.path, text(), { mode: 0o600 });
      this.unwritten = [];
      this.state = 'open';
      return null;
    } catch (error) {
      this.state = 'failed';
      return `--resume will not work: ${this.folder} cannot be written (${causeOf(error).replace(/;.*/, '')}). save FILE keeps your work.`;
    }
  }

  /** Takes over a journal that no running copy is writing; 1 is the latest. Null if there is none. */
  claim(runsBack: number): Kept | null {
    try {
      const [chosen, ...older] = (existsSync(this.folder) ? idleJournals(this.folder) : []).slice(runsBack - 1);
      if (chosen === undefined) return null;
      const [head, ...entries] = readFileSync(chosen, 'utf8').split('\n').flatMap(parsed) as [
        { version?: number }?,
        ...Entry[],
      ];
      if (head?.version !== VERSION)
        throw new Refusal(
          `${chosen} is damaged, or from a newer memsim; --resume ${runsBack + 1} opens the run before.`,
        );
      renameSync(chosen, this.path);
      this.unwritten = [];
      this.state = 'open';
      const edits = entries.filter((entry) => 'edit' in entry);
      return { edits, theme: entries.findLast((entry) => 'theme' in entry)?.theme, older: older.length };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // Another copy took it first.
      if (errorCode(error) === 'ENOENT') return this.claim(runsBack);
      throw new Refusal(`The work in ${this.folder} cannot be resumed: ${causeOf(error)}.`);
    }
  }

  private makeRoom(): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    for (const path of idleJournals(this.folder).slice(JOURNALS_KEPT)) rmSync(path, { force: true });
  }
}
