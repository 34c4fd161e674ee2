import { Refusal } from '../../core/refusal';
import { twinResult } from '../../explain/whatif';
import type { WhatIf } from '../../language/command';
import { twinOf } from '../../timeline/moment';
import { chooseVariant } from '../../timeline/variants/twin';
import { panesAsked } from '../layout/asked-panes';
import type { Store } from '../state/store';
import { perform } from './arrive';

function panesPointedAt(store: Store): readonly string[] {
  const { zoomed, focus } = store.scene;
  const pane = zoomed ?? focus;
  const asked = panesAsked(store.getSnapshot());
  return pane ? [pane] : asked === 'all' ? [] : (asked ?? []);
}

/** `whatif`, typed. It is no step, so the lesson goes on as it was. */
export function askWhatIf(store: Store, request: WhatIf): void {
  if (store.pending.quiz) throw new Refusal('A twin could give an answer away; ask after the last question.');
  const { moment, branch } = store.timeline;
  const { machine } = moment;
  const configs = [machine.config, ...branch.configs.filter((config) => config !== machine.config)];
  const variant = chooseVariant(request, { machine, configs, panes: panesPointedAt(store) });
  if (!variant && !moment.twin) throw new Refusal('There is no twin to end; whatif lru, for one, starts it.');
  perform(store, { edit: 'whatif', label: variant?.label ?? null }, () => {
    const now = store.timeline.moment;
    store.dispatch({ type: 'covered', overlay: null });
    store.notify(`${twinResult(now.machine, twinOf(now))}.${variant ? ' whatif off ends it.' : ''}`);
  });
}
