import type { Store } from '../state/store';

export const CONTEXTS = {
  always: 'Always',
  typing: 'Typing',
  inspecting: 'Inspecting',
  overlay: 'In an overlay',
  picker: 'In the list of demos',
  question: 'While a command asks',
} as const;

export type Context = keyof typeof CONTEXTS;

export interface Binding {
  readonly when: Context;
  /** As the keyboard names them. `run` is told which one it was. */
  readonly keys: readonly string[];
  /** As people name them. */
  readonly label: string;
  readonly does: string;
  /** Its words in the hint line, and how early it is dropped when that is short of room. */
  readonly hint?: readonly [string, number];
  run(store: Store, index: number): void;
}
