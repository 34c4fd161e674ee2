// The ids of a class, from a plain list or from a CSV as spreadsheets and course sites save it.

import { parse } from 'csv-parse/sync';
import { quoted, Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import { asTyped } from './ids';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Roster {
  readonly ids: readonly string[];
  /** The heading of the column that was read, if it has one. */
  readonly column: string | null;
  readonly warnings: readonly string[];
}

const SEPARATORS = [',', ';', '\t', '|'];
const LONGEST_ID = 200;
const COMMENT_OR_FENCE = /^(#( |$)|```)/;

/** Headings of a column of ids, the plainest kind first. */
const ID_HEADINGS = [
  /^((student|stud|user|login|sis|sisuser|sislogin|net|orgdefined|candidate|person|learner|uni|university|u|s)?(id|ids|identifier|idnumber|idno)|(student|candidate|matric|matriculation|registration|roll)(number|no|nr|num)|matrikel(nummer|nr))$/,
  /^(username|user|login)s?$/,
  /^(student)?e?mail(address)?(es|s)?$/,
];
/** Headings that show a row to be a heading, though their column need not identify anyone. */
const OTHER_HEADINGS = /^((first|last|full|given|family|sur|student|vor|nach)?names?|students?|section|group|grade)$/;

const bare = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const isHeading = (cell: string) => [...ID_HEADINGS, OTHER_HEADINGS].some((heading) => heading.test(bare(cell)));
const filled = ({ cells }: Row) => cells.filter((cell) => cell !== '').length;

/** `="007"` is how some sites keep a spreadsheet from reading a number. */
const unwrapped = (cell: string) => asTyped(cell).replace(/^="(.*)"$/, '$1');

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    on_record: (cells: string[], { lines }) => void rows.push({ line: lines, cells: cells.map(unwrapped) }),
  });
  return rows.filter((row) => filled(row) > 0);
}

/** The separator is the one that cuts most rows, and among those the one that finds headings. */
function tableOf(name: string, lines: readonly string[]): Row[] {
  const declared = /^\W*sep=(.)/.exec(lines[0] ?? '')?.[1];
  const text = lines
    .map((line, index) => (declared && index === 0 ? '' : line.replace(/^\ufeff/, '').trimEnd()))
    .join('\n');
  const tables = (declared ? [declared] : SEPARATORS).flatMap((separator) => {
    try {
      const rows = rowsOf(text, separator);
      const cut = rows.filter(({ cells }) => cells.length > 1);
      const hasHeadings = cut.some(({ cells }) => cells.some(isHeading));
      if (hasHeadings) return [{ rows, merit: cut.length + rows.length }];
      // What cuts only a few rows is part of a title, or of an id.
      return [{ rows, merit: 2 * cut.length < rows.length ? -cut.length : cut.length }];
    } catch {
      return [];
    }
  });
  if (tables.length === 0)
    throw new Refusal(`${name}: a quotation mark is opened and never closed; mend it, or save the file again.`);
  return tables.reduce((best, table) => (table.merit > best.merit ? table : best)).rows;
}

interface Column {
  readonly index: number;
  /** The place among the rows of the first student. */
  readonly start: number;
  readonly heading: string | null;
}

function chosenColumn(name: string, rows: readonly Row[], wanted: string, headings: number): Column {
  const at = rows.findIndex(({ cells }) => cells.some((cell) => cell !== '' && bare(cell) === bare(wanted)));
  const isNumber = /^[1-9]\d{0,2}$/.test(wanted);
  if (!isNumber && at >= 0) {
    const index = rows[at].cells.findIndex((cell) => cell !== '' && bare(cell) === bare(wanted));
    return { index, start: at + 1, heading: rows[at].cells[index] };
  }
  const index = Number(wanted) - 1;
  if (isNumber && rows.some(({ cells }) => cells[index])) {
    const start = headings >= 0 ? headings + 1 : rows.findIndex((row) => filled(row) > 1);
    return { index, start: Math.max(0, start), heading: rows[headings]?.cells[index] ?? null };
  }
  throw new Refusal(`${name} has no column ${quoted(wanted)}; ${wayToChoose(rows, headings)}.`);
}

function wayToChoose(rows: readonly Row[], headings: number): string {
  const { cells } = rows[headings] ?? rows.find((row) => filled(row) > 1) ?? rows[0];
  const shown = listed(
    cells
      .filter(Boolean)
      .slice(0, 8)
      .map((cell) => quoted(cell)),
  );
  return `give --id-column a heading, or a number from 1. The ${headings >= 0 ? 'headings are' : 'first row has'} ${shown}`;
}

function plainColumn(name: string, rows: readonly Row[], headings: number): Column {
  const body = rows.slice(headings + 1);
  const used = [...new Set(body.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell ? [index] : []))))];
  const cells = rows[headings]?.cells ?? [];
  // A course site lists columns that it leaves empty.
  const candidates = ID_HEADINGS.map((kind) => used.filter((index) => kind.test(bare(cells[index] ?? ''))));
  const [index, rival] = used.length <= 1 ? [used[0] ?? 0] : (candidates.find((found) => found.length > 0) ?? []);
  if (index !== undefined && rival === undefined) return { index, start: headings + 1, heading: cells[index] ?? null };
  throw new Refusal(`${name}: it is not plain which column holds the ids; ${wayToChoose(rows, headings)}.`);
}

/** A title may stand above the headings, but no more than a few rows. */
function headingRow(rows: readonly Row[]): number {
  const top = rows.slice(0, 10);
  const widest = Math.max(...top.map(filled));
  const isCandidate = (row: Row) => row.cells.some(isHeading) && (widest === 1 || filled(row) > 1);
  const plainest = top.findIndex(
    (row) => isCandidate(row) && row.cells.some((cell) => ID_HEADINGS.some((kind) => kind.test(bare(cell)))),
  );
  return plainest >= 0 ? plainest : top.findIndex(isCandidate);
}

function problemWith(id: string): string | null {
  if (/^\d([.,]\d+)?E\+\d+$/.test(id)) {
    return `a spreadsheet has rounded this id to ${id}; download the roster again, or make the column text before saving`;
  }
  if (/\p{Cc}/u.test(id)) return `the id ${quoted(id)} holds a control character; remove it`;
  return id.length > LONGEST_ID
    ? `this id is past the limit of ${LONGEST_ID} characters; is it the right column?`
    : null;
}

/** In a list without a heading, a title shows by being the only line of several words. */
const isTitle = ([first, ...rest]: readonly string[]) =>
  rest.length > 1 && first.includes(' ') && !rest.some((id) => id.includes(' '));

export function readRoster(name: string, lines: readonly string[], idColumn?: string): Roster {
  const rows = tableOf(name, lines).filter(({ cells }) => !COMMENT_OR_FENCE.test(cells[0]));
  const empty = new Refusal(`${name} lists no students; put one id on each line.`);
  if (rows.length === 0) throw empty;
  const headings = headingRow(rows);
  const { index, start, heading } =
    idColumn === undefined ? plainColumn(name, rows, headings) : chosenColumn(name, rows, idColumn, headings);
  const body = rows.slice(start).map(({ line, cells }) => ({ line, id: cells[index] ?? '' }));
  const hasTitle = heading === null && isTitle(body.map(({ id }) => id));
  const warnings = hasTitle ? [`${name}:${body[0].line}: ${quoted(body[0].id)} is taken for a title, not an id.`] : [];
  const seen = new Map<string, number>();
  for (const { line, id } of body.slice(hasTitle ? 1 : 0)) {
    const problem = problemWith(id);
    if (problem) throw new Refusal(`${name}:${line}: ${problem}.`);
    if (id === '') warnings.push(`${name}:${line}: this row has no id, so it gets no sheet.`);
    else if (seen.has(id))
      warnings.push(`${name}:${line}: ${quoted(id)} is on line ${seen.get(id)} too, and gets one sheet.`);
    else seen.set(id, line);
  }
  if (seen.size === 0) throw empty;
  return { ids: [...seen.keys()], column: heading, warnings };
}
