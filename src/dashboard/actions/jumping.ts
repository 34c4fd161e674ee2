// Leaving the lesson's step for an earlier one, and coming back.

import { Refusal } from '../../core/refusal';
import type { Way } from '../../timeline/searching';
import { causeOf, stepToReturnTo } from '../state/causes';
import type { Store } from '../state/store';
import { goToNext, type Landmark, searchSteps } from './finding';
import { goTo } from './stepping';

/** Several jumps in a row keep the step that the first one left. */
function markReturn(store: Store): void {
  const { timeline, view } = store;
  store.dispatch({ type: 'left', from: { timeline, step: stepToReturnTo(timeline, view) ?? timeline.position } });
}

export function jumpTo(store: Store, what: Landmark, way: Way): void {
  if (way < 0) markReturn(store);
  goToNext(store, what, way);
}

export function jumpToCause(store: Store): void {
  const cause = causeOf(store.scene);
  if (cause === null)
    throw new Refusal('No earlier step is to blame here; w works on a miss or a fault of something that was evicted.');
  markReturn(store);
  goTo(store, cause);
}

export function jumpBack(store: Store): void {
  const step = stepToReturnTo(store.timeline, store.view);
  if (step === null) throw new Refusal('There is no step to return to; r undoes a jump back, such as w or /.');
  store.dispatch({ type: 'left', from: null });
  goTo(store, step);
}

/** The past is searched first: it is what a class asks about, and it gives nothing away. No words repeat the last. */
export function search(store: Store, words: string): void {
  const text = words.trim() || store.view.searched;
  if (text === '') throw new Refusal('Give some words to look for, as in /evicts page 3.');
  store.dispatch({ type: 'searched', text });
  markReturn(store);
  searchSteps(store, text, -1);
}

/** `/` while inspecting borrows the command line. */
export function askForSearch(store: Store): void {
  if (store.pending.question) throw new Refusal('Answer the question first; i goes back to it.');
  const { searched } = store.view;
  const hint = `words from a command, a caption or the log${searched ? ` · Enter finds ${searched} again` : ''} · Esc cancels`;
  function reply(words: string): void {
    store.dispatch({ type: 'mode', mode: 'inspecting' });
    search(store, words);
  }
  store.dispatch({ type: 'mode', mode: 'typing' });
  store.dispatch({ type: 'placed', text: '', cursor: 0 });
  store.set({ question: { prompt: 'find:', hint, reply } });
}
