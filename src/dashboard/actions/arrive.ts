// Every change to the timeline goes through here, so that the view follows it.

import { Refusal } from '../../core/refusal';
import type { Edit } from '../../timeline/workspace';
import { paneNamed } from '../panes/table';
import type { Store } from '../state/store';
import { refuseIfBusy, runJob } from './jobs';
import { showStudy } from './studies';

function followScriptZoom(store: Store): void {
  const { script, moment } = store.timeline;
  const lineNumber = moment.step ? moment.step.line.line : 0;
  if (lineNumber === undefined) return;
  const wanted = script?.zooms.findLast(({ line }) => line <= lineNumber)?.pane;
  if (wanted === store.scriptZoom) return;
  store.scriptZoom = wanted;
  store.dispatch({ type: 'zoomed', pane: paneNamed(wanted ?? 'off') });
}

/** Shows the timeline's current step: whole, with its zoom and, if it is a stop, its output. */
export function arrive(store: Store): void {
  store.pending = { ...store.pending, shown: null };
  store.dispatch({ type: 'stepped' });
  followScriptZoom(store);
  const { step, machine } = store.timeline.moment;
  if (!step || step.action instanceof Refusal) return;
  const { action, line } = step;
  if (action.kind === 'compare' || action.kind === 'sweep') showStudy(store, action, line, true);
  if (action.kind !== 'show') return;
  store.dispatch({
    type: 'covered',
    overlay: { title: line.text, lines: [...action.lines(machine)], at: 0, isStop: true },
  });
}

export function perform(store: Store, edit: Edit, then?: () => void): void {
  refuseIfBusy(store);
  runJob(store, {
    label: edit.edit === 'type' ? edit.line.text : (store.timeline.waitingTrace?.line.text ?? 'the replay'),
    live: true,
    start: (watcher) => store.workspace.apply(edit, watcher),
    done() {
      arrive(store);
      then?.();
    },
  });
}
