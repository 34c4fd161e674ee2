// Hands each key to the keymap or to ink-text-input, which must get them one at a time.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { LIMITS } from '../../core/limits';
import { plainText } from '../../explain/plain-text';
import { enterLines } from '../actions/commands';
import { edit } from '../actions/editing';
import { attempt } from '../actions/jobs';
import { isTooSmall } from '../layout/layout';
import type { Store } from '../state/store';
import { bindingFor } from './keymap';

export interface Key {
  /** `enter`, `ctrl-c`, `f1`, `space`, `paste`, or the character itself. */
  readonly name: string;
  /** What it types, if anything. */
  readonly text?: string;
}

/** The keys that ink-text-input handles itself, as Ink reads them. */
const SEQUENCES: Record<string, string> = { left: '\x1b[D', right: '\x1b[C', backspace: '\x7f' };
/** ink-text-input counts UTF-16 units, and would cut such a character in half. */
const HAS_PAIRS = /[\u{10000}-\u{10ffff}]/u;

export class Keyboard {
  private keys: Key[] = [];
  private next = 0;
  private handling: Promise<void> | null = null;

  constructor(
    private readonly store: Store,
    /** Writes to Ink's input stream. */
    private readonly forward: (sequence: string) => void,
  ) {}

  /** Settles when this key and all before it are handled. Keys that queue up share a frame. */
  press(key: Key): Promise<void> {
    this.keys.push(key);
    this.handling ??= this.handleAll();
    return this.handling;
  }

  private async handleAll(): Promise<void> {
    // The rest of a chunk of input is decoded first, so that runs of text are seen whole.
    await undefined;
    while (this.next < this.keys.length) {
      if (this.isForTextInput(this.keys[this.next])) await this.forwardNext();
      else this.handleNext();
      // A short job, such as loading a demo, ends within a turn, and must not make the next key bounce.
      if (this.store.pending.job) await nextTurn();
    }
    this.keys = [];
    this.next = 0;
    this.handling = null;
  }

  private isForTextInput({ name, text }: Key): boolean {
    const { mode, input, overlay, size } = this.store.view;
    if (mode !== 'typing' || name === 'paste' || isTooSmall(size) || HAS_PAIRS.test(input.text + (text ?? '')))
      return false;
    if (text !== undefined) return input.text.length < LIMITS.lineBytes;
    // It lets its cursor run off either end.
    const hasRoom = name === 'right' ? input.cursor < input.text.length : input.cursor > 0;
    return Object.hasOwn(SEQUENCES, name) && !overlay && hasRoom;
  }

  /** Forwards one key, or one run of plain text. */
  private async forwardNext(): Promise<void> {
    const { store, keys } = this;
    // React renders in a microtask, and ink-text-input listens with its new state only once it has.
    await undefined;
    await undefined;
    const { name, text } = keys[this.next++];
    let sequence = text ?? SEQUENCES[name];
    while (text !== undefined && keys[this.next]?.text !== undefined && this.isForTextInput(keys[this.next])) {
      sequence += keys[this.next++].text;
    }
    this.forward(sequence);
    if (name !== 'left' && name !== 'right') return;
    // It tells of a changed text, but not of a moved cursor. This also makes React render at once.
    const { input } = store.view;
    store.dispatch({ type: 'edited', text: input.text, cursor: input.cursor + (name === 'right' ? 1 : -1) });
  }

  private handleNext(): void {
    const { store } = this;
    const { name, text } = this.keys[this.next++];
    const binding = bindingFor(store.getSnapshot(), name);
    attempt(store, () => {
      if (name === 'paste') this.paste(text ?? '');
      else if (binding) binding.run(store, binding.keys.indexOf(name));
      else if (text !== undefined && store.view.mode === 'typing')
        edit(store, (before, after) => [before + text, after]);
    });
  }

  /** Whole lines run, and what follows the last line end stays to be edited. */
  private paste(pasted: string): void {
    const { store } = this;
    const { text, cursor } = store.view.input;
    const lines = (text.slice(0, cursor) + pasted).split(/\r\n|\r|\n/).map((line) => plainText(line));
    store.dispatch({ type: 'mode', mode: 'typing' });
    edit(store, (_, after) => [lines[lines.length - 1], after]);
    if (lines.length > 1) enterLines(store, lines.slice(0, -1));
  }
}
