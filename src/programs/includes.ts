// Puts the files that a program includes into its text, so that the text stands alone from then on.

import { Refusal } from '../core/refusal';
import { type OpenFile, Unreadable } from '../input/source';
import { linesOf, openText } from '../input/text';
import { PROGRAM_LIMITS } from './limits';
import { lineMark, type Origin, ProgramError, type Row, rowsOf } from './listing';

const INCLUDE = /^\s*#\s*include\s*["“”]([^"“”]+)["“”]/;
const ONCE = /^\s*#\s*pragma\s+once\b/m;
const COMMENT_OR_STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\//g;
export const TOO_LONG = 'The program is past the limit of 1 MiB of source; is it really C?';

/** For each row, the file that it includes, if any. */
function includedNames(rows: readonly Row[]): Array<string | undefined> {
  const text = rows.map(({ text }) => text).join('\n');
  const bare = text.replace(COMMENT_OR_STRING, (found) => (found[0] === '/' ? found.replace(/[^\n]/g, ' ') : found));
  return bare.split('\n').map((line) => INCLUDE.exec(line)?.[1]);
}

export const includesFiles = (code: string) =>
  code.includes('include') && includedNames(rowsOf(code, { file: '', line: 1 })).some(Boolean);

export async function readSource(file: string, open: OpenFile): Promise<string> {
  const runs: string[] = [];
  let length = 0;
  for await (const run of (await openText(open(file))).runs) {
    length += run.length;
    if (length > PROGRAM_LIMITS.sourceBytes) throw new Refusal(`${file}: ${TOO_LONG}`);
    runs.push(linesOf(run).join('\n'));
  }
  return runs.join('\n');
}

const folderOf = (file: string) => file.replace(/[^/\\]*$/, '');

class Includer {
  readonly lines: string[] = [];
  readonly files = new Set<string>();
  private length = 0;

  constructor(private readonly open: OpenFile) {}

  /** `within` holds the files that are being read, none of which is included again. */
  async add(code: string, origin: Origin, folder: string, within: readonly string[]): Promise<void> {
    const rows = rowsOf(code, origin);
    const names = includedNames(rows);
    let expected = '';
    this.length += code.length + 1;
    for (const [index, row] of rows.entries()) {
      if (this.length > PROGRAM_LIMITS.sourceBytes) throw new ProgramError(row.file, row.line, TOO_LONG);
      if (lineMark(row) !== expected) this.lines.push(lineMark(row));
      expected = lineMark({ file: row.file, line: row.line + 1 });
      const name = names[index];
      if (name === undefined) this.lines.push(row.text);
      else if (await this.include(name, row, folder, within)) expected = '';
    }
  }

  private async include(name: string, row: Row, folder: string, within: readonly string[]): Promise<boolean> {
    const file = folder + name.replace(/^(\.\/)+/, '');
    const code = /^[/\\~]|:|(^|[/\\])\.\.[/\\]/.test(name) ? null : await this.read(file, row);
    // A comment may start on the line and go on below it.
    const rest = /\/\*(?!.*\*\/).*/.exec(row.text)?.[0];
    this.lines.push(
      code === null ? `#warning "${name}" is not beside the program, so it was skipped.` : `// #include "${name}"`,
    );
    const isRead = code !== null && !within.includes(file) && !(this.files.has(file) && ONCE.test(code));
    if (isRead) {
      this.files.add(file);
      await this.add(code, { file, line: 1 }, folderOf(file), [...within, file]);
    }
    if (rest) this.lines.push(lineMark(row), rest);
    return isRead;
  }

  /** Null if there is no such file. */
  private async read(file: string, row: Row): Promise<string | null> {
    try {
      this.open(file);
    } catch (error) {
      if (error instanceof Unreadable) return null;
      throw error;
    }
    return readSource(file, this.open).catch((error) => {
      throw error instanceof Refusal ? new ProgramError(row.file, row.line, error.message) : error;
    });
  }
}

/** The text with `#line` marks, and the names of the files that went into it. `file` is null for a block in a script. */
export async function withIncludes(code: string, origin: Origin, file: string | null, open: OpenFile) {
  const includer = new Includer(open);
  await includer.add(code, origin, folderOf(file ?? ''), file === null ? [] : [file]);
  return { code: includer.lines.join('\n'), files: [...includer.files] };
}
