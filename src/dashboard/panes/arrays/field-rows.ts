// A lone struct that holds arrays, with rows of its own for each field.

import { fixedSize, type Type } from '../../../programs/types';
import type { Sheet } from './sheet';

const WIDEST_ROW = 32;
const LONGEST_LABEL = 8;

interface FieldRows {
  readonly name: string;
  readonly offset: number;
  /** Of one element. */
  readonly size: number;
  readonly count: number;
  readonly perRow: number;
  readonly firstRow: number;
}

const innermost = (type: Type): Type => (type.kind === 'array' && type.of.kind === 'array' ? innermost(type.of) : type);

const endRow = ({ firstRow, count, perRow }: FieldRows) => firstRow + Math.ceil(count / perRow);

/** The sheet itself, unless it is of such a struct. */
export function byFields(sheet: Sheet): Sheet {
  const { element } = sheet.layout;
  if (element.kind !== 'struct' || sheet.rows * sheet.columns > sheet.parts.length) return sheet;
  if (!element.fields?.some(({ type }) => type.kind === 'array')) return sheet;
  const fields: FieldRows[] = [];
  for (const { name, offset, type } of element.fields.filter((field) => fixedSize(field.type) > 0)) {
    const row = innermost(type);
    const size = fixedSize(row.kind === 'array' ? row.of : row);
    const perRow = Math.min(fixedSize(row) / size, row === type ? WIDEST_ROW : Infinity);
    const firstRow = fields.length > 0 ? endRow(fields[fields.length - 1]) : 0;
    fields.push({ name, offset, size, count: fixedSize(type) / size, perRow, firstRow });
  }
  if (fields.length === 0) return sheet;
  const columns = Math.max(...fields.map(({ perRow }) => perRow));
  const labelWidth = Math.min(LONGEST_LABEL, Math.max(...fields.map(({ name }) => name.length)));
  const fieldOfRow = (row: number) => fields.findLast(({ firstRow }) => firstRow <= row);
  const [block = null] = sheet.blocks;
  return {
    ...sheet,
    parts: [{ name: '', offset: 0, size: fixedSize(element) }],
    rows: endRow(fields[fields.length - 1]),
    columns,
    hasRows: true,
    cellAt(index) {
      const [row, column] = [Math.floor(index / columns), index % columns];
      const field = fieldOfRow(row);
      if (!field || column >= field.perRow) return null;
      const at = (row - field.firstRow) * field.perRow + column;
      return at < field.count
        ? { block, offset: field.offset + at * field.size, size: field.size, isPadding: false }
        : null;
    },
    indexOf(id, offset) {
      const field = fields.findLast((each) => each.offset <= offset);
      if (!field || id !== block?.id) return -1;
      const at = Math.min(field.count - 1, Math.floor((offset - field.offset) / field.size));
      return (field.firstRow + Math.floor(at / field.perRow)) * columns + (at % field.perRow);
    },
    rowLabel(row) {
      const field = fieldOfRow(row);
      return (field?.firstRow === row ? field.name.slice(0, labelWidth) : '').padStart(labelWidth);
    },
  };
}
