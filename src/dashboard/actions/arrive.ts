// Every change to the timeline goes through here, so that the view follows it.

import type { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { grouped } from '../../explain/format';
import { shownWithTwin } from '../../explain/whatif';
import { twinOf } from '../../timeline/moment';
import type { ScriptLine } from '../../timeline/script';
import type { Edit } from '../../timeline/workspace';
import { paneNamed } from '../panes/table';
import type { Store } from '../state/store';
import { refuseIfBusy, runJob } from './jobs';
import { showStudy } from './studies';

/** More would hold the keys up, and nobody scrolls so far. */
const LINES_SHOWN = 20_000;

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
  const { step } = store.timeline.moment;
  if (!step || step.action instanceof Refusal) return;
  const { action, line } = step;
  if (action.kind === 'compare' || action.kind === 'sweep') showStudy(store, action, line, true);
  if (action.kind === 'show') showLines(store, line.text, action.lines, true);
}

function* firstOf(lines: Iterable<string>): Iterable<string> {
  let count = 0;
  for (const line of lines) {
    if (count++ === LINES_SHOWN)
      return yield `… These are the first ${grouped(LINES_SHOWN)} lines; memsim run prints all.`;
    yield line;
  }
}

export function showLines(
  store: Store,
  title: string,
  linesOf: (machine: Machine) => Iterable<string>,
  isStop = false,
) {
  const { moment } = store.scene;
  const lines = [...shownWithTwin((machine) => firstOf(linesOf(machine)), moment.machine, twinOf(moment))];
  store.dispatch({ type: 'covered', overlay: { title, lines, at: 0, isStop } });
}

const titleOf = ({ text }: ScriptLine) => (text.includes('\n') ? 'the program' : text);

function labelOf({ timeline }: Store, edit: Edit): string {
  if (edit.edit === 'type') return titleOf(edit.line);
  if (edit.edit === 'open') return `opening ${edit.script?.name ?? 'the dashboard'}`;
  if (edit.edit === 'whatif') return `whatif ${edit.label ?? 'off'}`;
  const isNext = edit.edit === 'goto' && edit.step === timeline.position + 1;
  const { lines, next } = timeline.branch.ahead;
  const isAhead = edit.edit === 'goto' && edit.step > timeline.track.length;
  const line = isNext ? timeline.nextLine : isAhead ? lines[next] : null;
  return line ? titleOf(line) : 'the replay';
}

export function perform(store: Store, edit: Edit, then?: () => void): void {
  refuseIfBusy(store);
  runJob(store, {
    label: labelOf(store, edit),
    live: edit.edit === 'type' || edit.edit === 'goto',
    start: (watcher) => store.workspace.apply(edit, watcher),
    done() {
      arrive(store);
      then?.();
    },
  });
}
