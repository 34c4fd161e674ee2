// Ink cuts every line of every frame into graphemes. In narrow text each character is one.

import { getEndCode } from 'original:ansiCodes.js';
import { NARROW, STYLE_CODE } from '../../../src/dashboard/drawing/patterns';

/** One style, as chalk writes it. A code that holds several is left to the library. */
const SINGLE_STYLE = /^(\d+|[34]8;5;\d+|[34]8;2;\d+;\d+;\d+)$/;

/** Ink never changes a token, so one for each narrow character will do. */
const CHARACTERS = [];

/** Texts are at the even places, and the styles between them at the odd ones. */
const isQuick = (part, index) => (index % 2 === 0 ? NARROW : SINGLE_STYLE).test(part);

export function tokenize(line, endChar) {
  const parts = line.split(STYLE_CODE);
  if (endChar !== undefined || !parts.every(isQuick)) return require('original:tokenize.js').tokenize(line, endChar);
  const tokens = [];
  for (let index = 0; index < parts.length; index += 2) {
    if (index > 0) {
      const code = `\x1b[${parts[index - 1]}m`;
      tokens.push({ type: 'ansi', code, endCode: getEndCode(code) });
    }
    const text = parts[index];
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      CHARACTERS[unit] ??= { type: 'char', value: text[at], fullWidth: false };
      tokens.push(CHARACTERS[unit]);
    }
  }
  return tokens;
}
