// xterm.js as the dashboard's screen and keyboard.

import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import type { Size } from '../../../drawing/line';
import type { Key } from '../../../input/keyboard';
import { keyOf, keysIn } from '../keys';

const FONT = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', 'Droid Sans Mono', monospace";

/** The first of these is taken whose letters are large enough. The last is the least that the dashboard takes. */
const FITS = [
  { columns: 110, rows: 32, leastPixels: 15 },
  { columns: 80, rows: 24, leastPixels: 11 },
  { columns: 60, rows: 16, leastPixels: 4 },
];
const MOST_PIXELS = 22;

/** No cursor of the terminal's own, and no wrapping at the last column. */
const MODES = '\x1b[?25l\x1b[?7l';

export class Screen {
  private readonly terminal = new Terminal({ fontFamily: FONT, scrollback: 0 });
  private readonly fitter = new FitAddon();

  constructor(private readonly element: HTMLElement) {
    this.terminal.loadAddon(this.fitter);
    this.terminal.open(element);
    this.terminal.write(MODES);
    this.fit();
  }

  get size(): Size {
    return { width: this.terminal.cols, height: this.terminal.rows };
  }

  write(text: string): void {
    this.terminal.write(text);
  }

  /** On a phone it would bring the keyboard up over the lesson, so there a tap on the screen does it. */
  focus(): void {
    if (!matchMedia('(pointer: coarse)').matches) this.terminal.focus();
  }

  paintIn(background: string, foreground: string): void {
    this.terminal.options.theme = { background, foreground, selectionBackground: '#88888866' };
  }

  onResize(resized: () => void): void {
    new ResizeObserver(() => {
      this.fit();
      resized();
    }).observe(this.element);
  }

  onKey(press: (key: Key) => void): void {
    const { terminal } = this;
    terminal.attachCustomKeyEventHandler((event) => {
      if (event.isComposing) return true;
      const key = keyOf(event);
      if (key?.name === 'ctrl-c' && terminal.hasSelection()) return false;
      if (key && event.type === 'keydown') {
        event.preventDefault();
        press(key);
      }
      // AltGr, which types signs such as @ and [ on many keyboards, arrives as Ctrl with Alt.
      return key === null && event.ctrlKey === (event.ctrlKey && event.altKey) && !/^F\d/.test(event.key);
    });
    terminal.onData((typed) => {
      for (const key of keysIn(typed)) press(key);
    });
    const paste = (event: ClipboardEvent) => {
      event.preventDefault();
      event.stopPropagation();
      press({ name: 'paste', text: event.clipboardData?.getData('text/plain') ?? '' });
    };
    document.addEventListener('paste', paste, { capture: true });
  }

  private fit(): void {
    FITS.some(({ columns, rows, leastPixels }) => this.shrinkTo(columns, rows, leastPixels));
    this.fitter.fit();
  }

  /** Takes the largest letters that leave this many columns and rows; false if the smallest do not. */
  private shrinkTo(columns: number, rows: number, leastPixels: number): boolean {
    for (let pixels = MOST_PIXELS; pixels >= leastPixels; ) {
      this.terminal.options.fontSize = pixels;
      const room = this.fitter.proposeDimensions();
      if (!room) return false;
      const share = Math.min(room.cols / columns, room.rows / rows);
      if (share >= 1) return true;
      pixels = Math.min(pixels - 0.5, Math.ceil(pixels * share * 2) / 2 + 0.5);
    }
    return false;
  }
}
