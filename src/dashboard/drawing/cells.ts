// A row of styled text as terminal cells, and back.

import { NARROW, STYLE_CODE } from './patterns';
import { graphemes, textWidth } from './text-width';

/** A style is one integer: each colour as its number + 1 in nine bits, 0 for the default, then the flags. */
const COLOUR_MASK = 511;
const BACKGROUND_SHIFT = 9;
export const FLAGS = { bold: 1 << 18, underline: 1 << 19, inverse: 1 << 20 };
const SWITCHES = [
  { flag: FLAGS.bold, on: '1', off: '22' },
  { flag: FLAGS.underline, on: '4', off: '24' },
  { flag: FLAGS.inverse, on: '7', off: '27' },
];

/** -1 for the default. */
export const foregroundOf = (style: number) => (style & COLOUR_MASK) - 1;
export const backgroundOf = (style: number) => ((style >> BACKGROUND_SHIFT) & COLOUR_MASK) - 1;

export interface Cells {
  /** The cell after a wide character is empty. */
  readonly texts: string[];
  readonly styles: number[];
}

export const blankCells = (width: number): Cells => ({ texts: Array(width).fill(' '), styles: Array(width).fill(0) });

function restyled(style: number, code: string): number {
  if (code === '39' || code.startsWith('38;5;'))
    return (style & ~COLOUR_MASK) | (code === '39' ? 0 : Number(code.slice(5)) + 1);
  if (code === '49' || code.startsWith('48;5;')) {
    return (
      (style & ~(COLOUR_MASK << BACKGROUND_SHIFT)) |
      (code === '49' ? 0 : (Number(code.slice(5)) + 1) << BACKGROUND_SHIFT)
    );
  }
  const change = SWITCHES.find(({ on, off }) => code === on || code === off);
  return change ? (code === change.on ? style | change.flag : style & ~change.flag) : 0;
}

/** Writes text, in the styles that the themes use, over the cells from this column on. */
export function writeCells({ texts, styles }: Cells, column: number, row: string): void {
  const parts = row.split(STYLE_CODE);
  let at = column;
  let style = 0;
  for (let index = 0; index < parts.length; index += 2) {
    if (index > 0) style = restyled(style, parts[index - 1]);
    const isNarrow = NARROW.test(parts[index]);
    for (const text of isNarrow ? parts[index] : graphemes(parts[index])) {
      const width = isNarrow ? 1 : textWidth(text);
      if (at + width > texts.length) return;
      for (let cell = 0; cell < width; cell++, at++) {
        texts[at] = cell === 0 ? text : '';
        styles[at] = style;
      }
    }
  }
}

function transition(from: number, to: number): string {
  const colour = (read: typeof foregroundOf, set: string, unset: string) =>
    read(from) === read(to) ? '' : `\x1b[${read(to) < 0 ? unset : `${set};5;${read(to)}`}m`;
  let codes = colour(foregroundOf, '38', '39') + colour(backgroundOf, '48', '49');
  for (const { flag, on, off } of SWITCHES) if ((from ^ to) & flag) codes += `\x1b[${to & flag ? on : off}m`;
  return codes;
}

export function styledText({ texts, styles }: Cells): string {
  let row = '';
  let style = 0;
  for (let at = 0; at < texts.length; at++) {
    if (styles[at] !== style) row += transition(style, styles[at]);
    style = styles[at];
    row += texts[at];
  }
  return row + transition(style, 0);
}
