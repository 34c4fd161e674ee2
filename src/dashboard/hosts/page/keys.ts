// From a browser's keys, and from what xterm.js makes of typing, to the dashboard's keys.

import { ESC } from '../../drawing/patterns';
import type { Key } from '../../input/keyboard';

/** The part of a KeyboardEvent that says what was pressed. */
export interface Pressed {
  readonly key: string;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
  readonly shiftKey: boolean;
}

const NAMED = /^(?:Arrow)?(Left|Right|Up|Down|Page(?:Up|Down)|Home|End|Enter|Escape|Tab|Backspace|Delete|F1)$/;
/** The browser keeps Ctrl with any other letter: to paste, reload, find and so on. */
const WITH_CTRL = /^[acdekuw]$/;

/** Null for text, which xterm.js composes, and for the keys that are the browser's. */
export function keyOf({ key, ctrlKey, altKey, metaKey, shiftKey }: Pressed): Key | null {
  const name = NAMED.exec(key)?.[1].toLowerCase();
  if (metaKey) return null;
  if (name === undefined)
    return ctrlKey && !altKey && !shiftKey && WITH_CTRL.test(key) ? { name: `ctrl-${key}` } : null;
  if (shiftKey && name === 'tab') return { name: 'shift-tab' };
  if (!ctrlKey && !altKey) return { name };
  if (name === 'backspace') return { name: 'alt-backspace' };
  return name === 'left' || name === 'right' ? { name: `ctrl-${name}` } : null;
}

/** A phone's keyboard sends these as text. */
const CONTROLS: Record<string, string> = { '\r': 'enter', '\n': 'enter', '\x7f': 'backspace' };

export function keysIn(typed: string): Key[] {
  if (typed.startsWith(ESC)) return [];
  return [...typed].flatMap((text): Key[] => {
    if (Object.hasOwn(CONTROLS, text)) return [{ name: CONTROLS[text] }];
    return /\p{Cc}/u.test(text) ? [] : [{ name: text === ' ' ? 'space' : text, text }];
  });
}
