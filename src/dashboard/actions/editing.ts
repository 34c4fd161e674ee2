// The edits of the command line that ink-text-input lacks.

import { LIMITS } from '../../core/limits';
import { shortName } from '../../explain/owners';
import { plainText } from '../../explain/plain-text';
import { fenced, isPastedC } from '../../language/c-statement';
import { complete, type NameLookup } from '../../language/complete';
import { THEME_NAMES } from '../drawing/themes';
import { panesOf } from '../panes/table';
import type { Store } from '../state/store';
import { enterLines } from './commands';

const BLOCKS_OFFERED = 2000;

/** Replaces the text on either side of the cursor. */
export function edit(store: Store, change: (before: string, after: string) => [string, string]): void {
  const { text, cursor } = store.view.input;
  const [before, after] = change(text.slice(0, cursor), text.slice(cursor));
  const changed = (before + after).slice(0, LIMITS.lineBytes);
  store.dispatch({ type: 'placed', text: changed, cursor: Math.min(before.length, changed.length) });
}

const WORD_AHEAD = /^[^\p{L}\p{N}]*[\p{L}\p{N}]*/u;

const wordAhead = (after: string) => WORD_AHEAD.exec(after)?.[0].length ?? 0;
const wordBehind = (before: string) => wordAhead([...before].reverse().join(''));

export function moveByWord(store: Store, way: number): void {
  edit(store, (before, after) => {
    const cursor = before.length + (way < 0 ? -wordBehind(before) : wordAhead(after));
    return [(before + after).slice(0, cursor), (before + after).slice(cursor)];
  });
}

export function deleteWord(store: Store, way: number): void {
  edit(store, (before, after) =>
    way < 0 ? [before.slice(0, before.length - wordBehind(before)), after] : [before, after.slice(wordAhead(after))],
  );
}

export function withoutLastWord(text: string): string {
  const trimmed = text.trimEnd();
  return trimmed.slice(0, trimmed.lastIndexOf(' ') + 1);
}

/** Whole lines run, and what follows the last line end stays to be edited. C is taken whole. */
export function paste(store: Store, pasted: string): void {
  const { text, cursor } = store.view.input;
  const lines = (text.slice(0, cursor) + pasted).split(/\r\n|\r|\n/).map((line) => plainText(line));
  store.dispatch({ type: 'mode', mode: 'typing' });
  const code = lines.join('\n').replace(/^\s*c[ \t]+(?!=)/, '');
  if (isPastedC(code)) {
    edit(store, (_, after) => ['', after]);
    enterLines(store, [fenced(code)]);
    return;
  }
  edit(store, (_, after) => [lines[lines.length - 1], after]);
  if (lines.length > 1) enterLines(store, lines.slice(0, -1));
}

export function browseHistory(store: Store, way: number): void {
  edit(store, (before, after) => [store.history.browse(way, before + after), '']);
}

function lookup({ host, scene }: Store): NameLookup {
  return (kind, prefix) => {
    if (kind === 'themes') return THEME_NAMES;
    if (kind === 'panes') return [...panesOf(scene.machine, scene.timeline), 'all', 'auto'];
    if (kind === 'demos') return host.demos().map(({ name }) => name);
    if (kind === 'files') return host.filesStartingWith(prefix);
    const { heap } = scene.machine;
    return heap.blocksOver({ address: 0, size: heap.size }, BLOCKS_OFFERED).map(shortName);
  };
}

export function completeWord(store: Store): void {
  const { text, cursor } = store.view.input;
  const completion = complete(text.slice(0, cursor), lookup(store));
  edit(store, (_, after) => [completion.text, after]);
  if (completion.candidates.length > 1) store.dispatch({ type: 'offered', candidates: completion.candidates });
}
