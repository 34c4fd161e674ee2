// What the terminal can show, as the environment tells it.

import { WriteStream } from 'node:tty';
import type { ColourDepth } from '../dashboard/drawing/colours';

type Environment = Readonly<Record<string, string | undefined>>;

export function wantsColour({ FORCE_COLOR, NO_COLOR }: Environment): boolean {
  return FORCE_COLOR === undefined ? !NO_COLOR : !/^(0|false)$/.test(FORCE_COLOR);
}

/** Null for none. `NO_COLOR` only chooses the theme, so a theme that is asked for by name still has its colours. */
export function colourDepth(environment: Environment): ColourDepth | null {
  // Node takes any CI for a log without colours, but this is a terminal.
  const { CI, NO_COLOR, FORCE_COLOR, ...rest } = environment;
  const bits = WriteStream.prototype.getColorDepth(wantsColour(environment) ? { ...rest, FORCE_COLOR } : rest);
  return bits >= 24 ? 'true colour' : bits >= 8 ? 256 : bits >= 4 ? 16 : null;
}

/** With no locale at all, as on Windows and in most containers, nothing speaks against UTF-8. */
export function needsAscii({ LC_ALL, LC_CTYPE, LANG }: Environment): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG;
  return !!locale && !/utf-?8/i.test(locale);
}
