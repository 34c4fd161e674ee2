// The rows of a table whose cells a sign parts. The fields in them are those of every other format.

import { quoted, Refusal } from '../../core/refusal';
import type { Batch } from '../batch';
import { Fields } from '../columns/fields';
import { KnownShapes } from '../columns/known-shapes';
import type { Field, Layout } from '../columns/layout';
import { type Cursor, code, NONE } from '../cursor';
import type { Reading, Wishes } from '../format';
import { cellsOf, type Header, isComment } from './csv-header';

const [TAB, LF, CR, SPACE, QUOTE, HASH, POINT, ZERO] = [...'\t\n\r "#.0'].map(code);

const WANTED: Record<Exclude<Field, 'other'>, string> = {
  address: 'an address, such as 8000 or 0x1f40',
  kind: 'a kind of access, such as R or W',
  size: 'a number of bytes',
  core: "a core's number",
  thread: "a thread's number",
};

/** As `4,096`, `4.096` or `1.4E+14`. */
const FORMATTED_NUMBER = /^\d+([,.'’\s]\d+)+(e\+?\d+)?$/i;

export class CsvRows implements Reading {
  readonly namesCores: boolean;
  private readonly fields: Fields;
  private readonly shapes = new KnownShapes(false, 0);
  private readonly separator: number;
  /** The column whose quotes a line left open, or -1. */
  private openColumn = -1;
  private openedAt = 0;

  constructor(
    private readonly layout: Layout,
    private readonly header: Header,
    wishes: Wishes,
  ) {
    this.fields = new Fields(layout, wishes);
    this.namesCores = this.fields.namesCores;
    this.separator = code(header.separator);
  }

  notes(): readonly string[] {
    const unclosed = `A quote on line ${this.openedAt} is never closed, so the rows from there on are not run.`;
    return [...(this.layout.notes ?? []), ...(this.openColumn >= 0 ? [unclosed] : [])];
  }

  readKnown(cursor: Cursor, batch: Batch): void {
    if (this.openColumn < 0) this.shapes.read(cursor, batch);
  }

  read(cursor: Cursor, batch: Batch): void {
    if (this.openColumn >= 0 || !this.isEmptyRow(cursor)) this.readRow(cursor, batch);
    cursor.nextLine();
  }

  private isEmptyRow(cursor: Cursor): boolean {
    while (cursor.take(this.separator) || cursor.take(QUOTE));
    const isEmpty = cursor.atLineBreak();
    cursor.at = cursor.lineStart;
    return isEmpty || (this.peek(cursor) === HASH && isComment(cursor.lineText(), this.header.separator));
  }

  private readRow(cursor: Cursor, batch: Batch): void {
    const { fields, openColumn } = this;
    const columns = this.header.fields;
    if (openColumn < 0) {
      fields.clear();
      this.openedAt = cursor.line;
    }
    for (let column = Math.max(0, openColumn); column < columns.length || !cursor.atLineBreak(); column++) {
      const field = columns[column] ?? 'other';
      if (column >= columns.length && columns.at(-1) !== 'other' && !this.isEmptyCell(cursor)) {
        throw new Refusal(`This row has more cells than the header's ${columns.length}; mend the row, or the header.`);
      }
      const inQuotes = column === openColumn || this.takeSign(cursor, QUOTE);
      if (field === 'other') {
        this.openColumn = this.skipCell(cursor, inQuotes) ? -1 : column;
        if (this.openColumn >= 0) return;
      } else if (!this.readCell(cursor, field, inQuotes)) {
        throw this.badCell(cursor, column, field);
      }
      if (!this.takeSign(cursor, this.separator)) while (!cursor.atLineBreak()) cursor.at++;
    }
    fields.addTo(batch, cursor.line);
    if (openColumn < 0 && fields.digitsAt !== NONE) this.shapes.learn(cursor, fields);
  }

  private isEmptyCell(cursor: Cursor): boolean {
    const next = this.peek(cursor);
    return next === this.separator || next === QUOTE || next === LF || next === CR;
  }

  private readCell(cursor: Cursor, field: Field, inQuotes: boolean): boolean {
    if (this.isEmptyCell(cursor) ? field !== 'size' : !this.fields.read(field, cursor)) return false;
    // Pandas writes a column that has a gap as 8.0.
    if (cursor.bytes[cursor.at] === POINT && cursor.bytes[cursor.at + 1] === ZERO) cursor.at += 2;
    return (!inQuotes || this.takeSign(cursor, QUOTE)) && (this.peek(cursor) === this.separator || cursor.atLineEnd());
  }

  private badCell(cursor: Cursor, column: number, field: keyof typeof WANTED): Refusal {
    const { titles, separator } = this.header;
    const cell = cellsOf(cursor.wholeLine(), separator)[column] ?? '';
    const found = `Under ${quoted(titles[column])}, ${cell === '' ? 'an empty cell' : quoted(cell)} is not`;
    const remedy = FORMATTED_NUMBER.test(cell) ? 'save the column as plain digits' : 'mend the row';
    return new Refusal(`${found} ${WANTED[field]}; ${remedy}.`);
  }

  /** False if the line ends inside the cell's quotes. */
  private skipCell(cursor: Cursor, inQuotes: boolean): boolean {
    const { bytes } = cursor;
    for (; bytes[cursor.at] !== LF && bytes[cursor.at] !== CR; cursor.at++) {
      if (!inQuotes && bytes[cursor.at] === this.separator) return true;
      if (inQuotes && bytes[cursor.at] === QUOTE && bytes[++cursor.at] !== QUOTE) return true;
    }
    return !inQuotes;
  }

  /** The cursor's own would skip a tab that parts two cells. */
  private peek(cursor: Cursor): number {
    while (cursor.bytes[cursor.at] === SPACE) cursor.at++;
    return cursor.bytes[cursor.at] === TAB && this.separator === TAB ? TAB : cursor.peek();
  }

  private takeSign(cursor: Cursor, sign: number): boolean {
    const found = this.peek(cursor) === sign;
    if (found) cursor.at++;
    return found;
  }
}
