// The one reader behind every format that has a record a line, in columns parted by blanks.

import { type Batch, NO_RECORD } from '../batch';
import { type Cursor, code, DIGITS, Malformed, NONE } from '../cursor';
import type { Reading, Wishes } from '../format';
import { Fields } from './fields';
import { KnownShapes } from './known-shapes';
import type { Field, Layout } from './layout';

const [COMMA, SEMICOLON] = [...',;'].map(code);

export class ColumnReading implements Reading {
  readonly namesCores: boolean;
  private readonly columns: ReadonlyArray<{ readonly field: Field; readonly optional: boolean }>;
  private readonly fields: Fields;
  private readonly shapes: KnownShapes;

  constructor(
    private readonly layout: Layout,
    wishes: Wishes,
  ) {
    this.columns = layout.columns.map((name) => ({
      field: name.replace('?', '') as Field,
      optional: name.endsWith('?'),
    }));
    this.fields = new Fields(layout, wishes);
    this.namesCores = this.fields.namesCores;
    this.shapes = new KnownShapes(layout.columns[0] === 'other', (layout.word ?? 1) - 1);
  }

  notes(): readonly string[] {
    return this.layout.notes ?? [];
  }

  readKnown(cursor: Cursor, batch: Batch): void {
    this.shapes.read(cursor, batch);
  }

  read(cursor: Cursor, batch: Batch): void {
    if (!cursor.atLineEnd()) this.readRecord(cursor, batch);
    cursor.nextLine();
  }

  private readRecord(cursor: Cursor, batch: Batch): void {
    const { fields } = this;
    if (!this.readFields(cursor)) {
      if (!this.layout.isRemark?.(cursor.lineText())) throw new Malformed();
    } else if (fields.kind !== NO_RECORD) {
      fields.addTo(batch, cursor.line);
      if (fields.digitsAt !== NONE) this.shapes.learn(cursor, fields);
    }
  }

  private readFields(cursor: Cursor): boolean {
    const { fields, layout } = this;
    fields.clear();
    let isFirst = true;
    for (const { field, optional } of this.columns) {
      const { at } = cursor;
      if (!isFirst && !cursor.take(SEMICOLON) && layout.commas) cursor.take(COMMA);
      // At the start of a line, a D is as likely an address.
      const mayBeThere = !(isFirst && optional && DIGITS[cursor.peek()] < 16);
      if (mayBeThere && fields.read(field, cursor)) isFirst = false;
      else if (optional) cursor.at = at;
      else return false;
      if (fields.kind === NO_RECORD) return true;
    }
    return layout.ignoresRest ? cursor.endsField() : cursor.atLineEnd();
  }
}
