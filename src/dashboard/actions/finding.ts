// Getting about by what happened, rather than by number.

import { quoted, Refusal } from '../../core/refusal';
import { narration } from '../../explain/narration';
import type { Mark } from '../../timeline/marks';
import type { NarratedStep } from '../../timeline/moment';
import { nextCaption, nextMarked, nextMatching, type Way } from '../../timeline/searching';
import { screenOf } from '../layout/screen';
import { commandOf, outcomeOf } from '../panes/log/log-text';
import { paneOf } from '../panes/table';
import type { Store } from '../state/store';
import { runWatched } from './jobs';
import { goTo } from './stepping';

export type Landmark = 'caption' | 'miss' | 'fault' | 'eviction' | 'difference';

/** A lesson on paging has caches at work out of view, and a key must not stop for them. */
function marksOf(store: Store, what: Exclude<Landmark, 'caption'>): Mark[] {
  const parts = screenOf({ ...store.getSnapshot(), view: { ...store.view, overlay: null } }).panes.map(
    ({ id }) => paneOf(id).part,
  );
  const [showsCache, showsPaging] = [parts.includes('cache'), parts.includes('paging')];
  if (what === 'miss') return [showsPaging && !showsCache ? 'TLB miss' : 'cache miss'];
  if (what !== 'eviction') return [what];
  if (showsCache === showsPaging) return ['line eviction', 'page eviction'];
  return [showsCache ? 'line eviction' : 'page eviction'];
}

const directionOf = (way: Way) => (way > 0 ? 'later' : 'earlier');

/** A quiz's later steps would give answers away. */
const isOpen = ({ pending }: Store, step: number | null): step is number =>
  step !== null && step <= (pending.quiz?.furthest ?? Infinity);

export function goToNext(store: Store, what: Landmark, way: Way): void {
  const { timeline } = store;
  if (what === 'difference' && !timeline.moment.twin)
    throw new Refusal('There is no twin to differ from; whatif lru, for one, starts it.');
  const search = what === 'caption' ? nextCaption(timeline, way) : nextMarked(timeline, marksOf(store, what), way);
  runWatched(store, `looking for the ${way > 0 ? 'next' : 'previous'} ${what}`, search, (step) => {
    if (isOpen(store, step)) goTo(store, step);
    else store.notify(`There is no ${directionOf(way)} ${what}.`, 'warn');
  });
}

function textOf(narrated: NarratedStep): string {
  const { step, story, warnings } = narrated;
  if (!step) return '';
  const { caption, question, answer } = step.index === 0 ? (step.line.notes ?? {}) : {};
  const sentences = story.events.length > 0 ? narration(story).map(({ text }) => text) : [];
  return [commandOf(step), caption, question, answer, outcomeOf(narrated), ...sentences, ...warnings].join('\n');
}

/** All the words must be in one line, in any order, and a number must be whole: `page 3` is not in `page 31`. */
function matcher(text: string): (step: NarratedStep) => boolean {
  const terms = text.toLowerCase().match(/\S+(?: \d\S*)?/g) ?? [];
  const patterns = terms.map((term) => {
    const escaped = term.replace(/[^\w\s]/g, '\\$&');
    return new RegExp(`${/^\d/.test(term) ? '(?<!\\w)' : ''}${escaped}${/\d$/.test(term) ? '(?!\\d)' : ''}`, 'i');
  });
  return (step) =>
    textOf(step)
      .split('\n')
      .some((line) => patterns.every((pattern) => pattern.test(line)));
}

/** Goes to the nearest step whose command, caption or log has the words. At one end, it turns round. */
export function searchSteps(store: Store, text: string, way: Way): void {
  const { timeline } = store;
  const { position } = timeline;
  const matches = matcher(text);
  function* search() {
    const found = yield* nextMatching(timeline, matches, position, way);
    if (isOpen(store, found)) return found;
    return yield* nextMatching(timeline, matches, position + way, way > 0 ? -1 : 1);
  }
  runWatched(store, `looking for ${quoted(text)}`, search(), (step) => {
    if (!isOpen(store, step)) return store.notify(`No step has ${quoted(text)}.`, 'warn');
    const turned = (step - position) * way <= 0;
    goTo(store, step, () => turned && store.notify(`No ${directionOf(way)} step has ${quoted(text)}; this one does.`));
  });
}
