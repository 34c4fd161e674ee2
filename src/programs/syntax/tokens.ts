// From rows of text to C's tokens. A slide's curly quotes and dashes read as the plain ones.

import { Problem, type Row, type Span } from '../listing';

export interface Token extends Span {
  readonly kind: 'word' | 'number' | 'string' | 'char' | 'sign' | 'stray';
  readonly text: string;
  /** A blank or a comment comes before it. */
  readonly spaced: boolean;
  readonly startsLine: boolean;
  /** The words of a `#pragma` just before it. */
  readonly pragma?: readonly Token[];
  /** The name of something just before it that was taken out, and that refuses its declaration. */
  readonly refused?: string;
}

const PATTERNS = {
  newline: /\n/,
  blank: /(?:[^\S\n]|[\u200b-\u200d\u2060\cZ]|\\[ \t]*\n)+/,
  comment: /\/\/(?:\\\n|[^\n])*|\/\*[\s\S]*?(?:\*\/|$)/,
  string: /"(?:\\[\s\S]|[^"\\\n])*"|["“”„](?:\\[\s\S]|[^"“”\\\n])*["“”]/,
  char: /['‘’](?:\\.|[^'‘’\\\n])+['‘’]/,
  number: /\.?\d(?:[eEpP][-+–−]|[\w.])*/,
  word: /[\p{L}_$][\p{L}\p{N}_$]*/u,
  sign: /\.\.\.|<<=?|>>=?|\+\+|&&|\|\||##|[-‐-―−][-‐-―−>=]?|[+*/%&|^<>=!]=?|[~?:;,.()[\]{}#≤≥≠→×…]/,
  stray: /./su,
};

const KINDS = Object.keys(PATTERNS) as Array<keyof typeof PATTERNS>;

const PLAIN_SIGNS: Readonly<Record<string, string>> = {
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '→': '->',
  '×': '*',
  '…': '...',
};

/** A word processor makes one dash of `--`, which shows where no minus could stand. */
function isDecrement(text: string, from: number): boolean {
  const [before, after] = [text.slice(Math.max(0, from - 8), from), text.slice(from + 1, from + 9)];
  return /[–—]/.test(text[from]) && (/^\s*[);,\]]/.test(after) || /[;{}]\s*$/.test(before));
}

function plain(kind: Token['kind'], written: string): string {
  if (kind === 'string') return `"${written.slice(1, -1).replaceAll('\\\n', '')}"`;
  if (kind === 'char') return `'${written.slice(1, -1)}'`;
  return PLAIN_SIGNS[written] ?? written.replace(/[‐-―−]/g, '-');
}

/** A stretch of the text, with no blank in it unless it is a comment. */
export interface Lexeme {
  readonly kind: keyof typeof PATTERNS;
  readonly from: number;
  readonly written: string;
}

export function* lexemesOf(text: string): Iterable<Lexeme> {
  const any = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join('|'), 'gsu');
  for (const match of text.matchAll(any)) {
    const kind = KINDS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
    yield { kind, from: match.index, written: match[0] };
  }
}

export function tokensOf(rows: ReadonlyArray<Pick<Row, 'text'>>): Token[] {
  const source = rows.map(({ text }) => text).join('\n');
  const tokens: Token[] = [];
  let [row, rowStart, spaced, startsLine] = [0, 0, false, true];
  for (const { kind, from, written } of lexemesOf(source)) {
    while (from > rowStart + rows[row].text.length) rowStart += rows[row++].text.length + 1;
    const span = { row, column: from - rowStart, length: written.length };
    if (written.startsWith('/*') && !/..\*\/$/s.test(written)) {
      throw new Problem(span, 'This comment never ends; close it with */.');
    }
    if (kind === 'newline' || kind === 'blank' || kind === 'comment') {
      spaced = true;
      startsLine ||= kind === 'newline';
      continue;
    }
    const text = written.length === 1 && isDecrement(source, from) ? '--' : plain(kind, written);
    tokens.push({ kind, text, ...span, spaced, startsLine });
    spaced = startsLine = false;
  }
  return tokens;
}

/** The index of the `)` that closes the `(` at `open`, or -1. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  for (let index = open, depth = 0; index < tokens.length; index++) {
    if (tokens[index].text === '(') depth++;
    else if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return -1;
}

/** Parts the tokens at the commas that are outside all parentheses. */
export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    if (depth === 0 && token.text === ',') parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}
