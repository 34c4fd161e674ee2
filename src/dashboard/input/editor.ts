// What ink-text-input needs in order to do all the editing that it can.

import type { CommandText } from '../state/view';

/** The keys that it handles besides text, as Ink reads them. */
export const EDITOR_KEYS: Readonly<Record<string, string>> = { left: '\x1b[D', right: '\x1b[C', backspace: '\x7f' };

const FIRST_STAND_IN = 0xe000;
const MOST_STAND_INS = 6400;
const stoodFor: string[] = [];

/** It counts UTF-16 units and would cut an emoji in half, so it sees one private-use unit for each such character. */
export function inSingleUnits(text: string): string {
  return text.replace(/[\ue000-\uf8ff\u{10000}-\u{10ffff}]/gu, (character) => {
    if (!stoodFor.includes(character) && stoodFor.length < MOST_STAND_INS) stoodFor.push(character);
    return stoodFor.includes(character) ? String.fromCharCode(FIRST_STAND_IN + stoodFor.indexOf(character)) : '?';
  });
}

export const fromSingleUnits = (text: string) =>
  text.replace(/[\ue000-\uf8ff]/g, (unit) => stoodFor[unit.charCodeAt(0) - FIRST_STAND_IN]);

export const firstCharacter = (text: string) => /^./su.exec(text)?.[0] ?? '';

export function cursorAfter({ text, cursor }: CommandText, key: 'left' | 'right'): number {
  if (key === 'right') return cursor + firstCharacter(text.slice(cursor)).length;
  return cursor - (/.$/su.exec(text.slice(Math.max(0, cursor - 2), cursor))?.[0].length ?? 0);
}
