// The edits of the command line that ink-text-input does not have.

import { LIMITS } from '../../core/limits';
import { complete, type NameLookup } from '../../language/complete';
import { THEME_NAMES } from '../drawing/themes';
import type { Store } from '../state/store';

const BLOCKS_OFFERED = 2000;

/** Replaces the text on either side of the cursor. */
export function edit(store: Store, change: (before: string, after: string) => [string, string]): void {
  const { text, cursor } = store.view.input;
  const [before, after] = change(text.slice(0, cursor), text.slice(cursor));
  const changed = (before + after).slice(0, LIMITS.lineBytes);
  store.dispatch({ type: 'placed', text: changed, cursor: Math.min(before.length, changed.length) });
}

export const firstCharacter = (text: string) => /^./su.exec(text)?.[0] ?? '';

export const lastCharacter = (text: string) => /.$/su.exec(text.slice(-2))?.[0] ?? '';

export const withoutLast = (text: string) => text.slice(0, text.length - lastCharacter(text).length);

export function withoutLastWord(text: string): string {
  const trimmed = text.trimEnd();
  return trimmed.slice(0, trimmed.lastIndexOf(' ') + 1);
}

export function browseHistory(store: Store, way: number): void {
  edit(store, (before, after) => [store.history.browse(way, before + after), '']);
}

function lookup({ host, scene }: Store): NameLookup {
  return (kind, prefix) => {
    if (kind === 'themes') return THEME_NAMES;
    if (kind === 'demos') return host.demos().map(({ name }) => name);
    if (kind === 'files') return host.filesStartingWith(prefix);
    const { blocks, size } = scene.machine.heap;
    return blocks.getRange(0, size, false, BLOCKS_OFFERED).map(([, { name, id }]) => name ?? `@${id}`);
  };
}

export function completeWord(store: Store): void {
  const { text, cursor } = store.view.input;
  const completion = complete(text.slice(0, cursor), lookup(store));
  edit(store, (_, after) => [completion.text, after]);
  if (completion.candidates.length > 1) store.dispatch({ type: 'offered', candidates: completion.candidates });
}
