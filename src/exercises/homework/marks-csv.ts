// The marks as CSV, in which no id and no note can be a formula.

import { stringify } from 'csv-stringify/sync';
import { plainText } from '../../explain/plain-text';
import type { Student } from './key';
import { scoreOf } from './marking';
import type { Result } from './results';
import { labelOf } from './sheet';

const MONTH = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
/** What a spreadsheet takes for a number, a date, a time or a truth, and so rewrites. */
const REWRITTEN = new RegExp(
  `^([\\d\\s.,:/()%$€£-]+(e[+-]?\\d+| ?[ap]m?)?|true|false|\\d*\\W?(${MONTH})[a-z]*\\W?\\d+|\\d+\\W?(${MONTH})[a-z]*)$`,
  'i',
);
/** A whole number of up to 11 digits is shown as it is written. */
const KEPT = /^(0|[1-9]\d{0,10})$/;

export const isRewrittenBySpreadsheets = (id: string) => REWRITTEN.test(id) && !KEPT.test(id) && !id.startsWith('-');

const labelsOf = ({ problems }: Student) =>
  problems.flatMap(({ questions }, index) => questions.map((_, number) => labelOf(index, number)));

/**
 * Ids are exact, for programs. Quotes do not stop a spreadsheet from reading 007 as 7, but a tab after it does,
 * and cannot be seen; and without a byte-order mark Excel does not read UTF-8. `forSpreadsheet` adds both.
 */
export function marksCsv(results: readonly Result[], forSpreadsheet: boolean): string {
  const labels = [...new Set(results.flatMap(({ student }) => (student ? labelsOf(student) : [])))];
  const asText = (text: string) => (forSpreadsheet && isRewrittenBySpreadsheets(text) ? `${text}\t` : text);
  const rows = results.map(({ student, marks, notes }) => {
    const points = new Map(marks?.map(({ label, verdict }) => [label, verdict === 'right' ? 1 : 0]));
    return [
      asText(plainText(student?.id ?? '')),
      marks && scoreOf(marks),
      student && labelsOf(student).length,
      plainText(notes.join('; ')),
      ...labels.map((label) => points.get(label)),
    ];
  });
  // A heading of 1.10 would be shown as 1.1, hence the Q. Some spreadsheets also cut at semicolons and tabs.
  return stringify([['id', 'score', 'outOf', 'note', ...labels.map((label) => `Q${label}`)], ...rows], {
    bom: forSpreadsheet,
    escape_formulas: true,
    quoted_match: [/[;\t]/, /^0\d/, /^\d{12}/],
  });
}
