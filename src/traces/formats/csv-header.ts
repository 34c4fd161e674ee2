// Finds a table's header among a file's first lines, and tells what its columns hold.

import type { Field } from '../columns/layout';
import { USUAL_LABELS } from '../columns/layout';

/** A blank stands for any run of blanks. */
const SEPARATORS = [',', ';', '\t', '|', ' '];
const MOST_TITLE_LINES = 20;
const ROWS_SAMPLED = 200;
/** In a script that calls a block addr, `read addr` would pass for a header. */
const NAMES_A_BLOCK = /^[^#=]*=[^=,;]*alloc/i;

/** By a title's words, run together. The earlier pattern of a field wins. */
const TITLES: ReadonlyArray<readonly [Field, RegExp]> = [
  [
    'address',
    /^(data|mem|memory|virtual|virt|byte|effective|access|hex|v)?(address|addr|adr|adresse)(es)?(hex|dec|decimal)?$/,
  ],
  ['address', /^(?!pc|ip|ins|code|caller).*addr|^(va|pa|location|ref|reference)$/],
  ['kind', /^(mem|memory|access|request|req|op)?(op|operation|type|kind|rw|readwrite|readorwrite|ls|loadstore|mode)$/],
  ['kind', /^(access|action|command|cmd|(is)?(write|store|read|load))$/],
  ['size', /^(access|data|mem|num)?(size|bytes|length|len|width|nbytes)(in)?(bytes|b)?$/],
  ['core', /^(core|cpu|proc|processor)(id|no|number)?$/],
  ['thread', /^(tid|thread(id|no|number)?)$/],
];

export interface Header {
  /** Among the lines that are not blank. */
  readonly index: number;
  readonly separator: string;
  readonly titles: readonly string[];
  readonly fields: readonly Field[];
  /** The first rows' cells. */
  readonly rows: ReadonlyArray<readonly string[]>;
}

export function cellsOf(line: string, separator: string): string[] {
  if (separator === ' ') return line.trim().split(/\s+/);
  const cell = new RegExp(`[ ]*(?:"((?:[^"]|"")*)"[ ]*|([^${separator}]*))[${separator}]`, 'gy');
  return [...(line + separator).matchAll(cell)].map(([, inQuotes, bare]) => (inQuotes ?? bare).trim());
}

/** A first cell may start with # too: as a title, or as a spreadsheet's #N/A, #DIV/0! or ####. */
export function isComment(line: string, separator: string): boolean {
  const [first, ...others] = line.trimStart().split(separator);
  const isCell = separator !== ' ' && others.length > 0 && /^#(#*|N\/A|[A-Z/0]+[!?])$/.test(first);
  return first.startsWith('#') && !isCell;
}

export const plainTitle = (title: string) => title.toLowerCase().replace(/[^a-z\d]/g, '');

function fieldsOf(titles: readonly string[], rows: Header['rows']): Field[] {
  const fields = titles.map((): Field => 'other');
  function assign(field: Field, holdsIt: (column: number) => boolean): void {
    const column = fields.findIndex((taken, index) => taken === 'other' && holdsIt(index));
    if (column >= 0 && !fields.includes(field)) fields[column] = field;
  }
  const all = (column: number, test: (cell: string) => boolean) =>
    rows.length > 0 && rows.every((row) => test(row[column] ?? ''));
  for (const [field, title] of TITLES) assign(field, (column) => title.test(plainTitle(titles[column])));
  // Under titles in other words or another language, the cells themselves tell.
  assign('kind', (column) => all(column, (cell) => Object.hasOwn(USUAL_LABELS, cell.toLowerCase())));
  return fields;
}

function headerAt(lines: readonly string[], index: number, separator: string): Header | null {
  if (isComment(lines[index], separator)) return null;
  const titles = cellsOf(lines[index], separator);
  const known = titles.flatMap((title) => TITLES.find(([, name]) => name.test(plainTitle(title)))?.[0] ?? []);
  if (!known.includes('address') || titles.some((title) => /^(0x[\da-f]+|\d+)$/i.test(title))) return null;
  // Any sentence is a row of words parted by blanks, and may speak of addresses.
  if (separator === ' ' && titles.length > 1 && new Set(known).size < 2) return null;
  if (titles.length === 1 && (separator !== ' ' || !TITLES[0][1].test(plainTitle(titles[0])))) return null;
  const rows = lines
    .slice(index + 1, index + 1 + ROWS_SAMPLED)
    .filter((line) => !isComment(line, separator))
    .map((line) => cellsOf(line, separator))
    .filter((row) => row.some((cell) => cell !== ''));
  const fields = fieldsOf(titles, rows);
  const column = fields.indexOf('address');
  const fits = (row: readonly string[]) =>
    /^(0x\s*)?[\da-f]+$/i.test(row[column] ?? '') && (separator !== ' ' || row.length === titles.length);
  // Beside a second title that is known, bad addresses are the rows' fault, and their refusal says more.
  const isPlain = separator !== ' ' && TITLES[0][1].test(plainTitle(titles[column] ?? '')) && fields.includes('kind');
  // Rows above it would be lost as a title.
  const above = cellsOf(lines[index - 1] ?? '', separator);
  if (fits(above) && above.length === titles.length) return null;
  const isTable = isPlain || (rows.length > 0 && (fits(rows[0]) || rows.filter(fits).length > rows.length / 2));
  return isTable ? { index, separator, titles, fields, rows } : null;
}

/** The last that fits, since a title above the header may speak of addresses too. */
export function findHeader(lines: readonly string[]): Header | null {
  if (lines.slice(0, MOST_TITLE_LINES).some((line) => NAMES_A_BLOCK.test(line))) return null;
  for (let index = Math.min(lines.length, MOST_TITLE_LINES) - 1; index >= 0; index--) {
    if (!/a|ref/i.test(lines[index])) continue;
    for (const separator of SEPARATORS) {
      const header = headerAt(lines, index, separator);
      if (header) return header;
    }
  }
  return null;
}
