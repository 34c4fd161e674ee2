import { Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import { parsePanes } from '../layout/asked-panes';
import { panesOf } from '../panes/table';
import type { Store } from '../state/store';

/** `panes NAME…`, typed. */
export function askPanes(store: Store, words: string): void {
  const panes = parsePanes(words);
  const there = panesOf(store.scene.machine, store.timeline);
  const absent = panes === 'all' ? undefined : panes.find((id) => !there.includes(id));
  if (absent) throw new Refusal(`This machine has no ${absent} pane; it has ${listed(there)}.`);
  store.dispatch({ type: 'zoomed', pane: null });
  store.forgetTouchedPanes();
  store.dispatch({ type: 'asked', panes });
}
