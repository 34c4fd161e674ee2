// The Ink tree on anything that speaks a terminal's codes: a real one, or xterm.js in a page.

import { render } from 'ink';
import { App } from '../app';
import type { Size } from '../drawing/line';
import { type Key, Keyboard } from '../input/keyboard';
import type { Store } from '../state/store';
import { InkInput } from './ink-input';
import { Painter } from './painter';

export interface Display {
  send(text: string): void;
  size(): Size;
  quit(): void;
  /** Hands the terminal back until the user returns, where that can be done. */
  suspend?(): void;
  onError(error: unknown): void;
}

export interface Mounted {
  /** Settles when the key has been handled. */
  press(key: Key): Promise<void>;
  /** Asks for the size again, and draws everything. */
  redraw(): void;
}

export function mount(store: Store, { send, size, quit, suspend, onError }: Display): Mounted {
  const painter = new Painter(send, () => store.view);
  const input = new InkInput();
  const keyboard = new Keyboard(store, (sequence) => input.send(sequence));
  function redraw(): void {
    store.dispatch({ type: 'resized', size: size() });
    painter.redraw();
  }
  store.terminal = { quit, redraw, suspend };
  redraw();
  render(<App store={store} />, {
    stdout: painter as unknown as NodeJS.WriteStream,
    stdin: input as unknown as NodeJS.ReadStream,
    debug: true,
    patchConsole: false,
    exitOnCtrlC: false,
    isScreenReaderEnabled: false,
  })
    .waitUntilExit()
    .catch(onError);
  return { press: (key) => keyboard.press(key), redraw };
}
