// The plain lists of accesses that courses write.

import { READ, WRITE } from '../batch';
import { type Column, USUAL_LABELS } from '../columns/layout';
import { captured, radixOf } from '../columns/radix';
import { ColumnReading } from '../columns/reading';
import { code } from '../cursor';
import type { Radix, TraceFormat } from '../format';
import { OR_PAGES } from './pages';

const KIND = '(?:[rwlsi]|rd|wr|ld|st|read|write|load|store|i?fetch)';
const ADDRESS = String.raw`(0x\s*[\da-f]+|[\da-f]+)`;
const GAP = String.raw`[\s,;]+`;
const END = String.raw`\s*(?:#|$)`;
const MORE = String.raw`(?:\s|#|$)`;

/** One way in which a format's lines are laid out. */
interface Form {
  /** Its first group is the address. */
  readonly pattern: RegExp;
  readonly columns: readonly Column[];
  readonly usualRadix: Radix;
  readonly ignoresRest: boolean;
}

function form(parts: readonly string[], columns: readonly Column[], usualRadix: Radix): Form {
  return { pattern: new RegExp(`^${parts.join('')}`, 'i'), columns, usualRadix, ignoresRest: parts.at(-1) === MORE };
}

/** A format whose file takes whichever of these forms most of its first records have. */
function inForms(example: string, ...forms: Form[]): TraceFormat {
  return {
    example,
    holds: 'accesses',
    fits: (line) => forms.some(({ pattern }) => pattern.test(line)),
    open({ records }, wishes) {
      const { found, columns, usualRadix, ignoresRest } = forms
        .map((one) => ({ ...one, found: captured(records, one.pattern) }))
        .reduce((best, one) => (one.found.length > best.found.length ? one : best));
      const { radix, notes } = radixOf(found, wishes.radix, usualRadix);
      const mayBePages =
        !wishes.named && notes.length > 0 && records.every((line) => /^\d{1,3}(\s*[rw])?$/i.test(line));
      if (mayBePages) notes.push(OR_PAGES);
      return new ColumnReading({ columns, labels: USUAL_LABELS, radix, commas: true, ignoresRest, notes }, wishes);
    },
  };
}

/** One address a line, with its kind before or after it if need be. */
export const addresses = inForms(
  'R 0x1f40',
  form([`(?:${KIND}${GAP})?`, ADDRESS, `(?:${GAP}(?:${KIND}|d))?`, END], ['kind?', 'address', 'kind?'], 'dec'),
  form([`[idrw]${GAP}`, ADDRESS, END], ['kind', 'address'], 'dec'),
);

/** The third column counts the instructions since the last access. */
export const gaps = inForms(
  'l 0x1f40 3',
  form([`[ls]\\s+`, ADDRESS, String.raw`\s+\d+`, MORE], ['kind', 'address'], 'hex'),
);

/** A store may give its value after the size. */
export const sized = inForms(
  'load 0x1f40 4',
  form([`(?:load|store)${GAP}`, ADDRESS, `${GAP}\\d+`, MORE], ['kind', 'address', 'size'], 'hex'),
  form([KIND, GAP, ADDRESS, `${GAP}\\d+`, END], ['kind', 'address', 'size'], 'dec'),
  form([ADDRESS, GAP, `(?:${KIND}|d)`, `${GAP}\\d+`, END], ['address', 'kind', 'size'], 'dec'),
);

export const cores = inForms(
  '0 r a1663dc4',
  form(
    [String.raw`(?:\d\d?|\d+(?=\W+\w+\W+\w{4})):?`, GAP, KIND, GAP, ADDRESS, END],
    ['core', 'kind', 'address'],
    'hex',
  ),
  form([String.raw`(?:[pc]|cpu|core)\s*\d+:?`, GAP, KIND, GAP, ADDRESS, END], ['core', 'kind', 'address'], 'dec'),
  form(
    [String.raw`(?:[pc]|cpu|core)?\d\d?:?`, GAP, KIND, GAP, ADDRESS, `${GAP}\\d+`, END],
    ['core', 'kind', 'address', 'size'],
    'hex',
  ),
);

const HASHED = /^\s*#\s*[01]\s+((?:0x)?[\da-f]+)\s+\d+\s*$/i;
const HASH = code('#');

/** Like `gaps`, but each record starts with `#`, which in every other format starts a comment. */
export const hashed: TraceFormat = {
  example: '# 0 1f40 3',
  holds: 'accesses',
  claims: ({ lines, records }) => captured(lines, HASHED).length > Math.max(lines.length / 2, 50 * records.length),
  open({ lines }, wishes) {
    const { radix, notes } = radixOf(captured(lines, HASHED), wishes.radix, 'hex');
    const labels = { 0: READ, 1: WRITE };
    const isRemark = (line: string) => /^#(?!\s*\d+\s+\S*\d)/.test(line);
    const reading = new ColumnReading(
      { columns: ['kind', 'address'], labels, radix, ignoresRest: true, isRemark },
      wishes,
    );
    return {
      notes: () => notes,
      readKnown: (cursor, batch) => reading.readKnown(cursor, batch),
      read(cursor, batch) {
        cursor.take(HASH);
        reading.read(cursor, batch);
      },
    };
  },
};
