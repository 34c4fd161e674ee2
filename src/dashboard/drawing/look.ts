import { inAscii } from './ascii';
import { type ColourDepth, inDepth } from './colours';
import { ESC, unstyled } from './patterns';
import { textWidth } from './text-width';
import { PALETTES, type ThemeName } from './themes';

export interface Look {
  readonly theme: ThemeName;
  readonly ascii: boolean;
  /** 256 unless given. */
  readonly colours?: ColourDepth;
  /** In a browser, which has no shell to leave for. */
  readonly isPage?: boolean;
}

/** Ink's rows as the terminal gets them. A theme paints its own background, so `light` works in any terminal. */
export function finishRow(row: string, width: number, { theme, ascii, colours = 256 }: Look): string {
  const palette = PALETTES[theme];
  const drawn = ascii ? inAscii(row) : row;
  const padded = drawn + ' '.repeat(Math.max(0, width - textWidth(unstyled(drawn))));
  if (!palette) return padded;
  const [text, background] = [`${ESC}[38;5;${palette.text}m`, `${ESC}[48;5;${palette.background}m`];
  const painted = `${text}${background}${padded.replaceAll(`${ESC}[39m`, text).replaceAll(`${ESC}[49m`, background)}${ESC}[0m`;
  return inDepth(painted, colours, palette);
}
