import { Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import { parsePanes } from '../layout/asked-panes';
import { panesOf } from '../panes/table';
import type { Store } from '../state/store';

/** `panes NAME…`, typed. */
export function askPanes(store: Store, words: string): void {
  const panes = parsePanes(words);
  const { machine } = store.scene;
  const absent = panes === 'all' ? undefined : panes.find((id) => !panesOf(machine).includes(id));
  if (absent) throw new Refusal(`This machine has no ${absent} pane; it has ${listed(panesOf(machine))}.`);
  store.dispatch({ type: 'zoomed', pane: null });
  store.dispatch({ type: 'asked', panes });
}
