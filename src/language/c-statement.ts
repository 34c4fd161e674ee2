// C among the commands: a fenced block, `c CODE`, and a file. Each is one command, whose text holds all of its code.

import { Refusal } from '../core/refusal';
import type { OpenFile } from '../input/source';
import { includesFiles, readSource, withIncludes } from '../programs/includes';
import { lineMark, type Origin } from '../programs/listing';
import type { Change, ProgramFile } from './command';
import { programChange } from './program-change';
import { withoutComment } from './words';

/** What a C file changes in the default machine, before the user's flags. */
export const PROGRAM_SETUP: readonly string[] = ['init memory 1G', 'set invalidate-on-free off'];

/** Where typed code counts as coming from. */
const TYPED: Origin = { file: 'c', line: 1 };

const OPENING_FENCE = /^\ufeff?\s*(`{3,})\s*c(\s+stops)?\s*$/i;
/** `c = malloc 8` and C's own `c *p = malloc(8)` give a block a name. */
const ONE_LINE = /^\ufeff?\s*c\s+(?!=|\s|\*+\s*\w+\s*=)(.*)$/is;
const BEFORE_COMMENT = /^(?:["“](?:\\.|[^"”\\])*["”]|['‘](?:\\.|[^'’\\])*['’]|\/\*.*?\*\/|[^#/]|\/(?!\/))*/s;

export const isProgramFile = (name: string) => /\.c$/i.test(name);

/** The backticks with which this line opens a block of C, if it does. */
export const openingFence = (line: string) => (line.includes('```') ? OPENING_FENCE.exec(line)?.[1] : undefined);

export const closesFence = (line: string, fence: string) =>
  /^`+$/.test(line.trim()) && line.trim().length >= fence.length;

/** ```` ```c stops ```` opens a program whose bug is the lesson. */
export const saysStops = (opening: string) => OPENING_FENCE.exec(opening)?.[2] !== undefined;

/** The code as one command. With an origin, its errors name that file and line. */
export function fenced(code: string, origin?: Origin, shouldStop = false): string {
  const lines = code.replace(/\s+$/, '').split(/\r\n|\r|\n/);
  if (openingFence(lines[0]) && !origin) return lines.join('\n');
  const longest = lines.reduce((most, line) => Math.max(most, closesFence(line, '') ? line.trim().length : 0), 2);
  const fence = '`'.repeat(longest + 1);
  const mark = origin && !lines[0].startsWith('#line ') ? [lineMark(origin)] : [];
  return [`${fence}c${shouldStop ? ' stops' : ''}`, ...mark, ...lines, fence].join('\n');
}

/** A line without its comment. In `c CODE`, C's quotes decide where that starts. */
export function commandText(line: string): string {
  const code = /^\W*c\s/i.test(line) ? ONE_LINE.exec(line)?.[1] : undefined;
  if (code === undefined) return withoutComment(line);
  return `c ${BEFORE_COMMENT.exec(code)?.[0] ?? ''}`.trim();
}

/** Null if the text is no C. */
export function readC(text: string, origin = TYPED): Change | ProgramFile | null {
  if (!/^[c`]/i.test(text)) return null;
  const oneLine = ONE_LINE.exec(text)?.[1];
  if (oneLine !== undefined) return programChange(oneLine, origin);
  const [first, ...lines] = text.split('\n');
  const fence = openingFence(first);
  if (!fence) return null;
  if (!closesFence(lines.pop() ?? '', fence)) {
    throw new Refusal(
      `This block of C never ends; close it with a line of ${fence}. Typed, one line of C goes after c.`,
    );
  }
  const [code, shouldStop] = [lines.join('\n'), saysStops(first)];
  return includesFiles(code)
    ? { kind: 'program', file: origin.file, inline: { code, shouldStop, ...origin } }
    : programChange(code, origin, shouldStop);
}

/** Several lines that only C would have. A script may hold `A = malloc(100);`, and `char *A = malloc(100);` too. */
export function isPastedC(text: string): boolean {
  const lines = text.trim().split(/\r\n|\r|\n/);
  if (lines.length < 2) return false;
  if (lines.some(openingFence))
    return lines.findLastIndex(openingFence) === 0 && closesFence(lines[lines.length - 1], '```');
  const ONLY_C = /^\s*#\s*(include\s*[<"“]|define\s+\w+|pragma\s)/;
  const OF_C =
    /[{}]|\[.*\]|^(for|while|if)\s*\(|^(int|long|short|float|double|char|unsigned|struct|typedef)\s+\w+[^*]*;/;
  return lines.some(
    (line) => ONLY_C.test(line) || (!ONE_LINE.test(line) && OF_C.test(withoutComment(line)) && /[;{}]/.test(text)),
  );
}

/** Reads the files that a program needs. `text` is a command that runs it with none; `files` are those to watch. */
export async function readProgram(
  { file, inline }: ProgramFile,
  open: OpenFile,
): Promise<{ text: string; change: Change; files: string[] }> {
  const origin = inline ?? { file, line: 1 };
  const { code, files } = await withIncludes(
    inline?.code ?? (await readSource(file, open)),
    origin,
    inline ? null : file,
    open,
  );
  const text = fenced(code, origin, inline?.shouldStop);
  return { text, change: readC(text) as Change, files: inline ? files : [file, ...files] };
}
