// From a line of text to its words.

import { distance } from 'fastest-levenshtein';

/** A line of nothing but these needs no cleaning, and most lines are. */
const SIMPLE = /^[\w @]*$/;
const INVISIBLE = /[\u200b-\u200d\u2060\ufeff\cZ]/g;

const BEFORE_COMMENT = /^(?:"[^"]*"|“[^”]*”|[^#/]|\/(?!\/))*/;
/** A file's name may hold `#` or `//`, so after these commands a comment needs a blank before it. */
const NAMES_A_FILE = /^\s*(load|save|export|trace|compare|sweep)\s/i;
const BEFORE_SPACED_COMMENT = /^(?:"[^"]*"|“[^”]*”|\S|\s(?!#|\/\/))*/;

/** The line without its comment and outer blanks. A `#` inside quotes starts no comment. */
export function withoutComment(line: string): string {
  if (SIMPLE.test(line)) return line.trim();
  const visible = line.replace(INVISIBLE, '');
  const code = (NAMES_A_FILE.test(visible) ? BEFORE_SPACED_COMMENT : BEFORE_COMMENT).exec(visible);
  return (code?.[0] ?? '').trim();
}

/** Splits at blanks, and reads C's `malloc(100);` and `realloc(A, 200)` as their plain forms. */
export function wordsOf(text: string): string[] {
  if (SIMPLE.test(text) && !text.includes('  ')) return text.split(' ');
  return text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[();]|,(?=\s|$)/g, ' ')
    .split(/([=+])/)
    .map((part) => part.trim())
    .join('')
    .split(/\s+/)
    .filter((word) => word !== '');
}

/** Words compare equal whatever their case, and whether `_`, `-`, a space or nothing parts them. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[-_ ]/g, '');
}

/** The candidate that the text is most likely a slip for, if any is close. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const typed = squash(text).slice(0, 40);
  let best: string | undefined;
  let least = Math.max(2, Math.ceil(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(typed, squash(candidate));
    if (apart >= least || apart >= typed.length) continue;
    best = candidate;
    least = apart;
  }
  return best;
}
