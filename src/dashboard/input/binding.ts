import type { Look } from '../drawing/look';
import type { Store } from '../state/store';

export const CONTEXTS = {
  always: 'Always',
  idle: 'On an empty line',
  typing: 'Typing',
  inspecting: 'Inspecting',
  overlay: 'In an overlay',
  list: 'In a list of demos, a comparison or a sweep',
  picker: 'On a chosen line',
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
  /** It leaves for the shell, so a page does not offer it. */
  readonly needsShell?: boolean;
  /** None for a key that ink-text-input handles. */
  run?(store: Store, index: number): void;
}

/** Makes the bindings of one context. */
export const bindingsWhen =
  (when: Context) =>
  (keys: string, label: string, does: string, run?: Binding['run'], hint?: Binding['hint']): Binding => ({
    when,
    keys: keys.split(' '),
    label,
    does,
    run,
    hint,
  });

export const toShell = (binding: Binding): Binding => ({ ...binding, needsShell: true });

export const offered = (bindings: readonly Binding[], { isPage }: Look) =>
  bindings.filter(({ needsShell }) => !(needsShell && isPage));

/** For pairs of keys: the first of each goes back, the second forward. */
export const way = (index: number): 1 | -1 => (index % 2 === 0 ? -1 : 1);
