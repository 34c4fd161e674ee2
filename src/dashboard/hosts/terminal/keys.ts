// Ink cannot tell F-keys apart, crashes on some, and reads a chunk of keys as one. So the real input is
// decoded here, by Node's readline.

import { emitKeypressEvents, type Interface, type Key as Keypress } from 'node:readline';
import { ESC } from '../../drawing/patterns';
import type { Key } from '../../input/keyboard';

const [PASTE_START, PASTE_END] = [`${ESC}[200~`, `${ESC}[201~`];
/** How long a lone Esc may wait for the rest of a sequence. */
const ESCAPE_TIMEOUT_MS = 40;
/** A paste whose end never comes must not swallow the keyboard. */
const PASTE_TIMEOUT_MS = 1000;

function keysOf({ sequence = '', name, ctrl, meta, shift }: Keypress): Key[] {
  if (/^\P{C}$/u.test(sequence)) return [{ name: sequence === ' ' ? 'space' : sequence, text: sequence }];
  if (sequence === ESC) return [{ name: 'escape' }];
  // Alt and a key arrives just as Esc and a quick next key does.
  const isTwo = sequence.startsWith(ESC + ESC) || (sequence.startsWith(ESC) && [...sequence].length === 2);
  if (isTwo) {
    const rest = sequence.slice(1);
    const second = keysOf({ sequence: rest, name, ctrl: ctrl || rest === '\x03', shift });
    const both = [{ name: 'escape' }, ...second];
    const [only] = second;
    const isAlt = second.length === 1 && (only.text !== undefined || /^(left|right|backspace)$/.test(only.name));
    return isAlt ? [{ name: `alt-${only.name}`, otherwise: both }] : both;
  }
  if (name === undefined) return [];
  if (name === 'return' || name === 'enter') return [{ name: 'enter' }];
  if (/^(left|right)$/.test(name) && (ctrl || meta)) return [{ name: `${ctrl ? 'ctrl' : 'alt'}-${name}` }];
  return [{ name: ctrl && name.length === 1 ? `ctrl-${name}` : shift && name === 'tab' ? 'shift-tab' : name }];
}

export function readKeys(input: NodeJS.ReadableStream, press: (key: Key) => void): void {
  let pasted: string[] | null = null;
  let timer: NodeJS.Timeout | undefined;
  let last = '';

  function endPaste(): void {
    clearTimeout(timer);
    if (pasted) press({ name: 'paste', text: pasted.join('') });
    pasted = null;
  }

  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_TIMEOUT_MS } as unknown as Interface);
  input.on('keypress', (_: unknown, keypress: Keypress) => {
    const { sequence = '' } = keypress;
    if (sequence === PASTE_START) {
      endPaste();
      pasted = [];
      timer = setTimeout(endPaste, PASTE_TIMEOUT_MS);
    } else if (sequence === PASTE_END) endPaste();
    else if (pasted) {
      pasted.push(sequence);
      timer?.refresh();
    } else if (last + sequence !== '\r\n') for (const key of keysOf(keypress)) press(key);
    last = sequence;
  });
}
