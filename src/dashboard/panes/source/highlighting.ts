// C in colour.

import { withoutTabs } from '../../../explain/program/ending';
import type { Row, Span as Stretch } from '../../../programs/listing';
import { KEYWORDS, QUALIFIERS, TAGGED, TYPE_WORDS } from '../../../programs/syntax/spelling';
import { type Lexeme, lexemesOf } from '../../../programs/syntax/tokens';
import { STANDARD_TYPES } from '../../../programs/types';
import { type Line, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';

const TAB_WIDTH = 4;

/** A role for each of a row's characters. */
type Roles = readonly Role[];

function roleOf({ kind, written }: Lexeme, before: string): Role {
  if (kind === 'comment') return 'dim';
  if (kind === 'string' || kind === 'char') return 'block5';
  if (kind === 'number') return 'block3';
  if (written === '#' || (before === '#' && kind === 'word') || KEYWORDS.has(written)) return 'block1';
  const isType =
    [TYPE_WORDS, QUALIFIERS, TAGGED].some((words) => words.has(written)) || Object.hasOwn(STANDARD_TYPES, written);
  return isType ? 'block0' : 'text';
}

const known = new WeakMap<readonly Row[], readonly Roles[]>();

function rolesOf(rows: readonly Row[]): readonly Roles[] {
  const found = known.get(rows);
  if (found) return found;
  const roles: Role[][] = [[]];
  let before = '';
  for (const lexeme of lexemesOf(rows.map(({ text }) => text).join('\n'))) {
    const role = roleOf(lexeme, before);
    for (const character of lexeme.written.split('')) {
      if (character === '\n') roles.push([]);
      else roles[roles.length - 1].push(role);
    }
    before = lexeme.written;
  }
  known.set(rows, roles);
  return roles;
}

/** How many blanks a row starts with. */
export const indentOf = ({ text }: Row) => withoutTabs(/^\s*/.exec(text)?.[0] ?? '', TAB_WIDTH).length;

/** A row without its indent, from a column on. `lit` is the stretch that stands out. */
export function highlighted(
  rows: readonly Row[],
  row: number,
  from: number,
  lit?: Stretch & { readonly role: Role },
): Line {
  const { text } = rows[row];
  const roles = rolesOf(rows)[row];
  const roleAt = (column: number) =>
    lit?.row === row && column >= lit.column && column < lit.column + lit.length ? lit.role : roles[column];
  const spans: Span[] = [];
  const end = Math.min(text.trimEnd().length, from + 400);
  for (let start = Math.max(from, text.length - text.trimStart().length), column = start + 1; column <= end; column++) {
    if (column < end && roleAt(column) === roleAt(start)) continue;
    spans.push(span(text.slice(start, column), roleAt(start)));
    start = column;
  }
  return spans;
}
