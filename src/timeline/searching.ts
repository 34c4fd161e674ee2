// Finding a step by what happened in it.

import type { Mark } from './marks';
import type { NarratedStep } from './moment';
import type { Arrival, Place } from './player';
import type { ScriptLine } from './script';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task } from './task';
import type { Timeline } from './timeline';

export type Way = 1 | -1;

/** How many steps are run at a time, before looking at them. */
const STRIDE = 2048;

/** The nearest step with one of the marks, beyond the current one. */
export function* nextMarked(timeline: Timeline, marks: readonly Mark[], way: Way): Task<number | null> {
  const player = marks.includes('difference') ? timeline.currentPlayer : timeline.branch.player;
  const { position, track } = timeline;
  let near: Place | undefined;
  for (let from = position; ; ) {
    const found = player.marks.next(marks, from, way);
    if (found !== null || way < 0) return found;
    from = Math.max(from, player.marks.reach);
    yield* timeline.findSteps(from + 1);
    if (from >= track.length) return null;
    const number = Math.min(track.length, from + STRIDE);
    if (player.marks.reach < number) near = { number, rig: yield* player.rigAt(number, near, position) };
  }
}

export function* nextCaption(timeline: Timeline, way: Way): Task<number | null> {
  const { position, track, branch } = timeline;
  const hasCaption = ({ notes }: ScriptLine) => notes?.caption !== undefined;
  while (true) {
    const found = track.nextLineWhere(hasCaption, position, way);
    const { lines, next, stepsRun } = branch.ahead;
    if (found !== null || way < 0 || !lines.slice(next + Math.sign(stepsRun)).some(hasCaption)) return found;
    yield* timeline.findSteps(track.length + 1);
  }
}

/** The nearest step beyond `from` whose story matches. */
export function* nextMatching(
  timeline: Timeline,
  matches: (step: NarratedStep) => boolean,
  from: number,
  way: Way,
): Task<number | null> {
  const { position, track } = timeline;
  const { player } = timeline.branch;
  let place: Place | undefined;
  for (let edge = from; ; ) {
    if (way > 0) yield* timeline.findSteps(edge + 1);
    const [first, last] =
      way > 0
        ? [Math.max(1, edge + 1), Math.min(track.length, edge + STRIDE)]
        : [Math.max(1, edge - STRIDE), Math.min(track.length, edge - 1)];
    if (first > last) return null;
    if (place?.number !== first - 1) place = { number: first - 1, rig: yield* player.rigAt(first - 1) };
    let found: number | null = null;
    while (place.number < last) {
      const arrival: Arrival = player.recall(place.number + 1) ?? (yield* player.narrate(place, position));
      place = arrival;
      if (matches(arrival.moment)) found = arrival.number;
      if (found !== null && way > 0) return found;
      if (place.number % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(place.rig.machine, Math.abs(place.number - from));
    }
    if (found !== null) return found;
    edge = way > 0 ? last : first;
  }
}
