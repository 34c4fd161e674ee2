// A table with a header, as spreadsheets and scripts save it.

import { quoted, Refusal } from '../../core/refusal';
import { INSTRUCTION, MODIFY, READ, WRITE } from '../batch';
import { type Labels, type Layout, USUAL_LABELS } from '../columns/layout';
import { radixOf } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import type { TraceFormat, Wishes } from '../format';
import { findHeader, type Header, plainTitle } from './csv-header';
import { CsvRows } from './csv-rows';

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

const NO_HEADER = 'A table needs a header that titles one column address, such as op,address,size.';

export const csv: TraceFormat = {
  example: 'R,0x1f40,8',
  holds: 'accesses',
  claims: ({ lines }) => findHeader(lines) !== null,
  open({ lines }, wishes) {
    const header = findHeader(lines);
    const layout = header && layoutOf(header, wishes);
    const rows =
      layout && (header.separator === ' ' ? new ColumnReading(layout, wishes) : new CsvRows(layout, header, wishes));
    let linesToSkip = (header?.index ?? 0) + 1;
    return {
      namesCores: rows?.namesCores,
      example: header ? header.titles.join(header.separator) : undefined,
      notes: () => rows?.notes() ?? [],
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
