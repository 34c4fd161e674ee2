// Hands each key to the keymap or, if that has no use for it, to ink-text-input, which takes one at a time.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { LIMITS } from '../../core/limits';
import { paste } from '../actions/editing';
import { attempt } from '../actions/jobs';
import { isTooSmall } from '../layout/sizes';
import type { Store } from '../state/store';
import { cursorAfter, EDITOR_KEYS, inSingleUnits } from './editor';
import { bindingFor } from './keymap';

export interface Key {
  /** `enter`, `ctrl-c`, `alt-b`, `f1`, `space`, `paste`, or the character itself. */
  readonly name: string;
  /** What it types, if anything. */
  readonly text?: string;
  /** Terminals send Alt as Esc, so an Alt key that means nothing here stands for these. */
  readonly otherwise?: readonly Key[];
}

/** The keys with which a clicker steps and blanks the screen. */
const CLICKER_KEY = /^(page(up|down)|left|right|\.|b)$/;

export class Keyboard {
  private keys: Key[] = [];
  private next = 0;
  private handling: Promise<void> | null = null;
  /** A clicker's play button sends F5 and Esc in turn. */
  private isPresenting = false;

  constructor(
    private readonly store: Store,
    /** Writes to Ink's input stream. */
    private readonly forward: (sequence: string) => void,
  ) {}

  /** Settles when this key and all before it are handled. Keys that queue up share a frame. */
  press(key: Key): Promise<void> {
    const endsPresenting = this.isPresenting && key.name === 'escape';
    this.isPresenting = key.name === 'f5' || (this.isPresenting && CLICKER_KEY.test(key.name));
    if (!endsPresenting) this.keys.push(key);
    // The rest of a chunk of input is decoded first, so that a run of text is seen whole.
    this.handling ??= Promise.resolve().then(() => this.handleAll());
    return this.handling;
  }

  private async handleAll(): Promise<void> {
    const { store, keys } = this;
    while (this.next < keys.length) {
      if (!this.isForEditor(keys[this.next])) this.handle(keys[this.next++]);
      // ink-text-input listens with its new text only once that has been drawn.
      else if (store.isDrawn) this.forwardNext();
      else await store.nextDrawing();
      // A short job, such as loading a demo, ends within a turn, and must not make the next key bounce.
      if (store.pending.job) await nextTurn();
    }
    this.keys = [];
    this.next = 0;
    this.handling = null;
  }

  private isForEditor({ name, text }: Key): boolean {
    const { mode, input, size } = this.store.view;
    if (mode !== 'typing' || name === 'paste' || isTooSmall(size) || bindingFor(this.store.getSnapshot(), name)?.run)
      return false;
    if (text !== undefined) return input.text.length < LIMITS.lineBytes;
    // It lets its cursor run off either end.
    return Object.hasOwn(EDITOR_KEYS, name) && (name === 'right' ? input.cursor < input.text.length : input.cursor > 0);
  }

  /** Forwards one key, or one run of plain text. */
  private forwardNext(): void {
    const { store, keys } = this;
    const { name, text } = keys[this.next++];
    let sequence = text ?? EDITOR_KEYS[name];
    while (text !== undefined && keys[this.next]?.text !== undefined && this.isForEditor(keys[this.next])) {
      sequence += keys[this.next++].text;
    }
    this.forward(inSingleUnits(sequence));
    // It tells of a changed text, but not of a moved cursor, which the keys that it lacks must know.
    const { input } = store.view;
    if (name === 'left' || name === 'right')
      store.dispatch({ type: 'edited', text: input.text, cursor: cursorAfter(input, name) });
  }

  private handle({ name, text = '', otherwise }: Key): void {
    const { store } = this;
    const binding = bindingFor(store.getSnapshot(), name);
    const { mode, input } = store.view;
    // In the middle of a line, Alt and a letter is a slip, which must not start inspecting.
    if (!binding && otherwise && (mode !== 'typing' || input.text === '')) this.keys.splice(this.next, 0, ...otherwise);
    attempt(store, () => (name === 'paste' ? paste(store, text) : binding?.run?.(store, binding.keys.indexOf(name))));
  }
}
