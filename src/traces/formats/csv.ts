// A table with a header, as spreadsheets and scripts save it.

import { quoted, Refusal } from '../../core/refusal';
import { type Batch, INSTRUCTION, MODIFY, READ, WRITE } from '../batch';
import { Fields } from '../columns/fields';
import { KnownShapes } from '../columns/known-shapes';
import { type Labels, type Layout, USUAL_LABELS } from '../columns/layout';
import { radixOf } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import { type Cursor, code, Malformed, NONE } from '../cursor';
import type { Reading, TraceFormat, Wishes } from '../format';
import { findHeader, type Header, plainTitle } from './csv-header';

const [TAB, LF, CR, SPACE, QUOTE, HASH] = [...'\t\n\r "#'].map(code);

function labelsUnder(title: string): Labels {
  const answers = (yes: number, no: number) => ({ 1: yes, true: yes, yes, y: yes, 0: no, false: no, no, n: no });
  if (/^(is)?(write|store)$/.test(title)) return answers(WRITE, READ);
  if (/^(is)?(read|load)$/.test(title)) return answers(READ, WRITE);
  return { ...USUAL_LABELS, m: MODIFY, 0: READ, 1: WRITE, 2: INSTRUCTION };
}

function layoutOf({ titles, fields, rows }: Header, { radix: asked }: Wishes): Layout {
  const [address, kind] = [fields.indexOf('address'), fields.indexOf('kind')];
  const titled = /hex/i.test(titles[address]) ? 'hex' : /dec/i.test(titles[address]) ? 'dec' : undefined;
  const { radix, notes } = radixOf(
    rows.map((row) => row[address] ?? '0x'),
    asked ?? titled,
    'dec',
  );
  const labels = labelsUnder(plainTitle(titles[kind] ?? ''));
  if ('r' in labels && /^\d/.test(rows[0]?.[kind] ?? '')) {
    notes.push(`Under ${quoted(titles[kind])}, 0 is taken for a read, 1 for a write and 2 for an instruction fetch.`);
  }
  const unused = titles.filter((title, column) => fields[column] === 'other' && title !== '');
  if (kind < 0 && unused.length > 0) notes.push('No column is titled op or type, so every access is a read.');
  return { columns: fields, labels, radix, notes };
}

class CsvReading implements Reading {
  readonly namesCores: boolean;
  private readonly fields: Fields;
  private readonly shapes = new KnownShapes(false, 0);
  private readonly separator: number;
  /** The column whose quotes a line left open, or -1. */
  private openColumn = -1;

  constructor(
    private readonly layout: Layout,
    private readonly header: Header,
    wishes: Wishes,
  ) {
    this.namesCores = header.fields.includes('core');
    this.fields = new Fields(layout, wishes);
    this.separator = code(header.separator);
  }

  notes = () => this.layout.notes ?? [];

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
    return isEmpty || (this.peek(cursor) === HASH && this.separator !== cursor.bytes[cursor.at + 1]);
  }

  private readRow(cursor: Cursor, batch: Batch): void {
    const { fields, openColumn } = this;
    const columns = this.header.fields;
    if (openColumn < 0) fields.clear();
    for (let column = Math.max(0, openColumn); column < columns.length || !cursor.atLineBreak(); column++) {
      const field = columns[column] ?? 'other';
      const inQuotes = column === openColumn || this.takeSign(cursor, QUOTE);
      if (field === 'other') {
        this.openColumn = this.skipCell(cursor, inQuotes) ? -1 : column;
        if (this.openColumn >= 0) return;
      } else {
        const next = this.peek(cursor);
        const isEmpty = next === this.separator || next === QUOTE || next === LF || next === CR;
        if (isEmpty ? field !== 'size' : !fields.read(field, cursor)) throw new Malformed();
        if (inQuotes && !this.takeSign(cursor, QUOTE)) throw new Malformed();
      }
      if (this.takeSign(cursor, this.separator)) continue;
      if (!cursor.atLineEnd()) throw new Malformed();
      while (!cursor.atLineBreak()) cursor.at++;
    }
    fields.addTo(batch, cursor.line);
    if (openColumn < 0 && fields.digitsAt !== NONE) this.shapes.learn(cursor, fields);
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

const NO_HEADER = 'A table needs a header that titles one column address, such as op,address,size.';

export const csv: TraceFormat = {
  example: 'R,0x1f40,8',
  holds: 'accesses',
  claims: ({ lines }) => findHeader(lines) !== null,
  open({ lines }, wishes) {
    const header = findHeader(lines);
    const layout = header && layoutOf(header, wishes);
    const rows =
      layout && (header.separator === ' ' ? new ColumnReading(layout, wishes) : new CsvReading(layout, header, wishes));
    let linesToSkip = (header?.index ?? 0) + 1;
    return {
      namesCores: rows?.namesCores,
      example: header ? header.titles.join(header.separator) : undefined,
      notes: () => layout?.notes ?? [],
      readKnown: (cursor, batch) => rows?.readKnown(cursor, batch),
      read(cursor, batch) {
        if (!rows) throw new Refusal(NO_HEADER);
        if (linesToSkip === 0) return rows.read(cursor, batch);
        linesToSkip--;
        cursor.nextLine();
      },
    };
  },
};
