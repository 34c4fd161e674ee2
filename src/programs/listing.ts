// A program's text as rows that know their file and line, and the errors that point at them.

import { BadLine } from '../input/source';

export interface Origin {
  readonly file: string;
  readonly line: number;
}

export interface Row extends Origin {
  readonly text: string;
}

/** A stretch of one row. */
export interface Span {
  readonly row: number;
  readonly column: number;
  readonly length: number;
}

/** Something that cannot be read, compiled or run, before its row has been looked up. */
export class Problem extends Error {
  constructor(
    readonly at: Span,
    reason: string,
  ) {
    super(reason);
  }
}

/** A program's stop. Its message starts with `FILE:LINE:`. */
export class ProgramError extends BadLine {}

const LINE_MARK = /^\s*#\s*line\s+(\d{1,9})(?:\s+"(.*)")?\s*$/;

export const lineMark = ({ file, line }: Origin) => `#line ${line} "${file}"`;

/** The rows of a text whose first line is at `origin`. `#line` marks are obeyed, and left out. */
export function rowsOf(text: string, origin: Origin): Row[] {
  const rows: Row[] = [];
  let { file, line } = origin;
  for (const row of text.split(/\r\n|\r|\n/)) {
    const mark = LINE_MARK.exec(row);
    if (mark) [line, file] = [Number(mark[1]), mark[2] ?? file];
    else rows.push({ file, line: line++, text: row });
  }
  return rows.length > 0 ? rows : [{ file, line, text: '' }];
}

export function errorAt(rows: readonly Row[], { row }: Span, reason: string): ProgramError {
  return new ProgramError(rows[row].file, rows[row].line, reason);
}

/** From the start of one span to the end of another, or only the first where a macro or a line break parts them. */
export function spanning(first: Span, last: Span): Span {
  const { row, column } = first;
  const length = last.row === row ? Math.max(first.length, last.column + last.length - column) : first.length;
  return { row, column, length };
}

export function textAt(rows: readonly Row[], { row, column, length }: Span): string {
  return rows[row].text.slice(column, column + length);
}

export const baseName = (file: string) => file.replace(/.*[/\\]/, '');
