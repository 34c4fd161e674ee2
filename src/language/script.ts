import { LIMITS } from '../core/limits';
import { Refusal } from '../core/refusal';
import { BadLine, LINE_TOO_LONG } from '../input/source';
import { linesOf, type Text } from '../input/text';
import { TOO_LONG } from '../programs/includes';
import { PROGRAM_LIMITS } from '../programs/limits';
import { closesFence, commandText, fenced, openingFence, saysStops } from './c-statement';
import type { Action } from './command';
import { type Asking, abandon, answer, begin, type Settled } from './dialogue';
import { isCommand } from './parse';

/** What a script's comments say about one command. */
export interface Notes {
  caption?: string;
  /** `#?`: shown while the command is still to run. */
  question?: string;
  /** `#=`: shown after its last step. */
  answer?: string;
  /** `#zoom PANE`: the pane to zoom from this command on, or `off`. */
  zoom?: string;
  /** `#panes NAME...`: the panes to show from this command on, as written. */
  panes?: readonly string[];
  /** `#fast`: one click passes all of this command's steps. */
  fast?: boolean;
}

export interface Statement extends Settled {
  readonly line: number;
  /** Filled in as later lines are read, since an answer follows its command. */
  readonly notes: Notes;
}

const PROMPT = /^\ufeff?>\s/;
const CAPTION_LIMIT = 4096;

export const TRANSCRIPT_NOTE = 'This reads as a pasted transcript, so only the lines that start with "> " are run.';

export function isTranscript(head: readonly string[]): boolean {
  let fence: string | undefined;
  return head.some((line) => {
    // A line of C may start with `>` too.
    fence = fence && closesFence(line, fence) ? undefined : (fence ?? openingFence(line));
    return !fence && PROMPT.test(line);
  });
}

/** A script may not use the dashboard's own commands. */
export function scripted(action: Action | Refusal): Action | Refusal {
  if (action instanceof Refusal || action.kind !== 'dashboard') return action;
  return new Refusal(
    `${action.verb} is only obeyed when typed in the dashboard, never from a script; remove the line.`,
  );
}

const joined = (before: string | undefined, text: string) =>
  (before ? `${before} ${text}` : text).slice(0, CAPTION_LIMIT);

/** Turns a script's lines into statements, one line at a time. */
export class ScriptReader {
  title: string | undefined;
  /** The comments between the title and the first command's own caption. */
  introduction: string | undefined;
  /** True once `exit` has been read. */
  ended = false;
  private lineNumber = 0;
  private notes: Notes = {};
  private lastNotes: Notes | null = null;
  private block: { fence: string; shouldStop: boolean; lines: string[]; line: number; length: number } | null = null;
  private open: { asking: Asking; line: number } | null = null;

  constructor(
    private readonly file: string,
    private readonly transcript: boolean,
    private readonly deliver: (statement: Statement) => void,
  ) {}

  read(rawLine: string): void {
    if (this.ended) return;
    this.lineNumber++;
    if (rawLine.length * 3 > LIMITS.lineBytes && Buffer.byteLength(rawLine) > LIMITS.lineBytes) {
      throw new BadLine(this.file, this.lineNumber, LINE_TOO_LONG);
    }
    if (this.block) {
      this.readCode(this.block, rawLine);
      return;
    }
    if (this.transcript && !PROMPT.test(rawLine) && rawLine !== '>') return;
    const line = this.transcript ? rawLine.replace(/^\ufeff?>/, '') : rawLine;
    const text = commandText(line);
    const fence = openingFence(text);
    const comment = text === '' ? /(?:#|\/\/)(.*)/s.exec(line)?.[1] : undefined;
    if (comment !== undefined) this.readComment(comment);
    else if (fence) {
      this.finish();
      this.block = { fence, shouldStop: saysStops(text), lines: [], line: this.lineNumber, length: 0 };
    } else if (this.open && (text === '' || !isCommand(text)))
      this.take(answer(this.open.asking, text), this.open.line);
    else if (text === '') this.readBlank();
    else {
      this.finish();
      this.take(begin(text, { file: this.file, line: this.lineNumber }), this.lineNumber);
    }
  }

  /** Ends the questions of a command that is still asking, and refuses a block of C that is still open. */
  finish(): void {
    if (this.block) this.take(begin(`${this.block.fence}c`), this.block.line);
    this.block = null;
    if (this.open) this.take(abandon(this.open.asking), this.open.line);
  }

  private readCode(block: NonNullable<ScriptReader['block']>, line: string): void {
    block.length += line.length + 1;
    if (block.length > 2 * PROGRAM_LIMITS.sourceBytes) throw new BadLine(this.file, block.line, TOO_LONG);
    if (!closesFence(line, block.fence)) {
      block.lines.push(line);
      return;
    }
    this.block = null;
    const origin = { file: this.file, line: block.line + 1 };
    this.take(begin(fenced(block.lines.join('\n'), origin, block.shouldStop), origin), block.line);
  }

  private take(state: Asking | Settled, line: number): void {
    this.open = 'question' in state ? { asking: state, line } : null;
    if ('question' in state) return;
    const action = scripted(state.action);
    const kind = action instanceof Refusal ? null : action.kind;
    const { notes } = this;
    if (kind !== 'expect') this.lastNotes = notes;
    this.notes = {};
    if (kind === 'exit') this.ended = true;
    else this.deliver({ text: state.text, action, line, notes });
  }

  private readBlank(): void {
    const { caption } = this.notes;
    if (caption && !this.lastNotes) this.introduction = joined(this.introduction, caption);
    if (caption) this.notes.caption = undefined;
  }

  private readComment(comment: string): void {
    const { notes, lastNotes } = this;
    const zoom = /^zoom\s+(\S+)\s*$/.exec(comment)?.[1];
    const panes = /^panes\s+(\S.*)/.exec(comment)?.[1].match(/[^\s,]+/g);
    const marked = comment.slice(1).trim();
    // Rules of dashes and equals signs are decoration, and `#!` starts a shebang line.
    const text = comment
      .replace(/^[-=#*/\s]+/, '')
      .replace(/\s[-=#*]{2,}\s*$/, '')
      .trim();
    if (zoom) notes.zoom = zoom;
    else if (panes) notes.panes = panes;
    else if (comment.trimEnd() === 'fast') notes.fast = true;
    else if (comment.startsWith('?')) notes.question = joined(notes.question, marked);
    else if (/^=(?!=)/.test(comment) && lastNotes) lastNotes.answer = joined(lastNotes.answer, marked);
    else if (text === '' || comment.startsWith('!')) return;
    else if (this.title === undefined && !lastNotes) this.title = text;
    else notes.caption = joined(notes.caption, text);
  }
}

/** The statements of a script, a batch for each run of lines, so that any length streams. */
export async function* statementsOf(text: Text): AsyncIterable<readonly Statement[]> {
  let batch: Statement[] = [];
  const reader = new ScriptReader(text.source.name, isTranscript(text.head), (statement) => batch.push(statement));
  for await (const run of text.runs) {
    for (const line of linesOf(run)) {
      try {
        reader.read(line);
      } catch (error) {
        yield batch;
        throw error;
      }
      // Short batches die young, which spares the garbage collector.
      if (batch.length < 256) continue;
      yield batch;
      batch = [];
    }
    yield batch;
    batch = [];
    if (reader.ended) return;
  }
  reader.finish();
  yield batch;
}
