// A row as Ink draws it, read back as cells with the colours of a picture.

import { styledCharsFromTokens, tokenize } from '@alcalzone/ansi-tokenize';
import { textWidth } from '../drawing/text-width';
import type { Palette } from '../drawing/themes';

interface CellStyle {
  /** As `#rrggbb`; left out for the theme's own. */
  readonly colour?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

export interface Cell {
  /** Empty in the cell after a wide character. */
  readonly text: string;
  /** Cells that look alike have the same object. */
  readonly style: CellStyle;
}

/** The first sixteen colours differ from terminal to terminal. These are xterm's. */
const NAMED =
  '000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5 7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff'.split(
    ' ',
  );

const SWITCHES: Record<number, keyof CellStyle> = { 1: 'bold', 2: 'dim', 3: 'italic', 4: 'underline', 7: 'inverse' };

const asHex = (channels: readonly number[]) =>
  `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;

/** One of the terminal's 256 colours: sixteen with names, a cube, and greys. */
function rgb(colour: number): string {
  if (colour < 16) return `#${NAMED[colour]}`;
  if (colour >= 232) return asHex(Array(3).fill(8 + 10 * (colour - 232)));
  const level = (index: number) => (index === 0 ? 0 : 55 + 40 * index);
  return asHex([36, 6, 1].map((size) => level(Math.floor((colour - 16) / size) % 6)));
}

/** A theme without colours is drawn black on white. */
const ON_PAPER = { background: 231, text: 16, border: 16, accent: 16 };

export function coloursOf(palette: Palette | null) {
  const { background, text, border, accent } = palette ?? ON_PAPER;
  return { background: rgb(background), text: rgb(text), border: rgb(border), accent: rgb(accent) };
}

function styleOf(code: string): CellStyle {
  const [first, form, ...values] = code.slice(2, -1).split(';').map(Number);
  const [tens, units] = [Math.floor(first / 10), first % 10];
  if (![3, 4, 9, 10].includes(tens)) return first in SWITCHES ? { [SWITCHES[first]]: true } : {};
  const colour = units !== 8 ? rgb(tens < 9 ? units : units + 8) : form === 5 ? rgb(values[0]) : asHex(values);
  return tens === 3 || tens === 9 ? { colour } : { background: colour };
}

const styles = new Map<string, CellStyle>();

export function cellsOf(row: string): Cell[] {
  return styledCharsFromTokens(tokenize(row)).flatMap(({ value, styles: tokens }) => {
    const codes = tokens.map(({ code }) => code).sort();
    const style: CellStyle = styles.get(codes.join('')) ?? Object.assign({}, ...codes.map(styleOf));
    styles.set(codes.join(''), style);
    return Array.from({ length: textWidth(value) }, (_, index) => ({ text: index === 0 ? value : '', style }));
  });
}
