// The library copies the styles for every cell, and compares them between every two cells. Here the cells of a
// run share their styles, and the library is asked once for each change of style.

import { ansiCodesToString } from 'original:ansiCodes.js';
import { diffAnsiCodes } from 'original:diff.js';
import { reduceAnsiCodesIncremental } from 'original:reduce.js';

const PLAIN = [];
const shared = new Map([['', PLAIN]]);

/** The one list that stands for all the lists with these codes. */
function share(styles) {
  const key = styles.map(({ code }) => code).join('');
  if (!shared.has(key)) shared.set(key, styles);
  return shared.get(key);
}

/** Keeps the answers of `ask(styles, key, more)` by its first two arguments. */
function remembered(ask) {
  const answers = new WeakMap();
  return (styles, key, more) => {
    if (!answers.has(styles)) answers.set(styles, new Map());
    const known = answers.get(styles);
    if (!known.has(key)) known.set(key, ask(styles, key, more));
    return known.get(key);
  };
}

const stylesAfter = remembered((styles, _, token) => share(reduceAnsiCodesIncremental(styles, [token])));
const codesBetween = remembered((from, to) => ansiCodesToString(diffAnsiCodes(from, to)));

export function styledCharsFromTokens(tokens) {
  const cells = [];
  let styles = PLAIN;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.type === 'ansi') styles = stylesAfter(styles, token.code, token);
    else cells.push({ type: 'char', value: token.value, fullWidth: token.fullWidth, styles });
  }
  return cells;
}

export function styledCharsToString(cells) {
  let text = '';
  let last = PLAIN;
  for (let at = 0; at < cells.length; at++) {
    const { value, styles } = cells[at];
    // Ink gives each blank cell an empty list of its own.
    const next = styles.length === 0 ? PLAIN : styles;
    if (next !== last) text += codesBetween(last, next);
    text += value;
    last = next;
  }
  return text + codesBetween(last, PLAIN);
}
