import { Refusal } from '../../core/refusal';
import { counted } from '../../explain/format';
import { phases } from '../../explain/phases';
import { parseNumber } from '../../language/values';
import type { Store } from '../state/store';
import { arrive, perform } from './arrive';
import { refuseIfBusy, runWatched } from './jobs';
import { openDemo } from './opening';

/** Where a program's end is not known yet, any step may be asked for. */
const lastStep = ({ timeline, pending }: Store) =>
  Math.min(timeline.isLengthKnown ? timeline.length : Number.MAX_SAFE_INTEGER, pending.quiz?.furthest ?? Infinity);

/** Under `#fast`, one click passes all of a command's steps. */
function clickFrom({ timeline }: Store, way: 1 | -1): number {
  const { position, track } = timeline;
  const number = way > 0 ? position + 1 : position;
  const step = number <= track.length ? track.step(number) : null;
  if (!step?.line.notes?.fast) return position + way;
  return way > 0 ? position + step.count - step.index : position - 1 - step.index;
}

const droppedDetour = (steps: number) => `Dropped the detour of ${counted(steps, 'step')}; this is the script again.`;

export function goTo(store: Store, step: number, then?: () => void): void {
  const { detourStart, length, isLengthKnown } = store.timeline;
  perform(store, { edit: 'goto', step: Math.min(step, lastStep(store)) }, () => {
    const { position } = store.timeline;
    if (detourStart !== null && step < detourStart) store.notify(droppedDetour(length - detourStart), 'warn');
    else if (position < step && step < Number.MAX_SAFE_INTEGER && !isLengthKnown)
      store.notify(`There is no step ${step}; this is the last.`, 'warn');
    then?.();
  });
}

/** A step as `goto` and `--step` name it. */
export function stepNamed(store: Store, word: string): number {
  const last = lastStep(store);
  const step = /^(last|end)$/i.test(word) ? last : /^(first|start)$/i.test(word) ? 0 : parseNumber(word, 'step');
  if (step > last && store.timeline.detourStart !== null) {
    throw new Refusal(`This detour ends at step ${last}. PageDown there drops it; then goto ${step} in the script.`);
  }
  if (step > last) throw new Refusal(`There is no step ${step}; the steps run from 0 to ${last}.`);
  return step;
}

function leaveDetour(store: Store, then: () => void): void {
  runWatched(store, 'the replay', store.workspace.perform({ edit: 'leave-detour' }), then);
}

/** False when there is no later step to go to. */
function stepOn(store: Store, then?: () => void, step = store.timeline.position + 1): boolean {
  const { position } = store.timeline;
  if (store.pending.shown?.phase) arrive(store);
  else if (position < lastStep(store)) goTo(store, step, then);
  else return false;
  return true;
}

/** The next step. Only PageDown and its like leave a detour, so that a stray Enter loses nothing. */
export function stepForward(store: Store, leavesDetour = true): void {
  const { position, detourStart, length, script } = store.timeline;
  const atDetourEnd = detourStart !== null && !store.pending.shown && (position === length || position === detourStart);
  if (atDetourEnd && leavesDetour) {
    const dropped = droppedDetour(length - detourStart);
    leaveDetour(store, () => goTo(store, detourStart + 1, () => store.notify(dropped, 'warn')));
  } else if (stepOn(store, undefined, clickFrom(store, 1))) return;
  else if (store.pending.quiz) store.pending.quiz.goOn();
  else if (atDetourEnd) store.notify('This is the end of the detour; PageDown drops it and goes on.', 'warn');
  else if (length === 0 && !script) openDemo(store, 'tour');
  else
    store.notify(`That was the last step. Type a command to go on${script ? ', or demo for a lesson' : ''}.`, 'warn');
}

export function stepBack(store: Store): void {
  const { position, detourStart } = store.timeline;
  if (position - 1 === detourStart) leaveDetour(store, () => arrive(store));
  else if (position > 0) goTo(store, clickFrom(store, -1));
}

export function undo(store: Store): void {
  const { position, stepsReplaced } = store.timeline;
  const { setAside } = store.workspace;
  const areBack = `${counted(stepsReplaced, 'step')} that the command replaced; goto last goes to their end.`;
  if (stepsReplaced > 0) perform(store, { edit: 'bring-back' }, () => store.notify(`Brought back ${areBack}`));
  else if (position > 0) goTo(store, position - 1);
  else if (setAside.length > 0) {
    const more = () => (setAside.length > 0 ? ' More is set aside: goto 0, and undo again.' : '');
    refuseIfBusy(store);
    store.set({ quiz: null, question: null });
    perform(store, { edit: 'reopen-previous' }, () => store.notify(`Back at the work that you typed.${more()}`));
  } else throw new Refusal('There is nothing to undo; this is the start.');
}

export function redo(store: Store): void {
  if (!stepOn(store)) throw new Refusal('There is nothing to redo; this is the last step.');
}

export const phaseCount = ({ timeline: { moment } }: Store) => (moment.step?.trace ? 0 : phases(moment.story).length);

/** Shows the current step as far as one of its phases, or whole if it has no such phase. */
export function showPhase(store: Store, index: number): void {
  refuseIfBusy(store);
  if (index < 0 || index >= phaseCount(store)) {
    if (store.pending.shown) arrive(store);
    return;
  }
  runWatched(store, 'the replay', store.timeline.atPhase(index), (shown) => {
    store.set({ shown });
    store.dispatch({ type: 'stepped' });
  });
}

/** From a whole step, on into the next one's first phase; the last step plays again. */
export function nextPhase(store: Store): void {
  const phase = store.pending.shown?.phase;
  const begin = () => phaseCount(store) > 0 && showPhase(store, 0);
  if (phase) showPhase(store, phase.index + 1);
  else if (stepOn(store, begin)) return;
  else if (phaseCount(store) > 0) begin();
  else store.notify('This step has no phases, and it is the last.', 'warn');
}

export function previousPhase(store: Store): void {
  const index = store.pending.shown?.phase?.index ?? phaseCount(store);
  if (index > 0) showPhase(store, index - 1);
  else stepBack(store);
}

/** One beat of autoplay, which ends with the steps. */
export function playOn(store: Store): void {
  if (store.pending.job) return;
  stepOn(store, undefined, clickFrom(store, 1));
  if (store.timeline.position >= lastStep(store)) store.dispatch({ type: 'autoplay', on: false });
}
