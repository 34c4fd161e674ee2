import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { type Phase, phases } from '../explain/phases';
import { Story } from '../explain/story';
import { asWritten } from '../language/values';
import type { Step, Track } from './track';

/** A step that has been run, with what it said. */
export interface Told {
  readonly number: number;
  /** Null at step 0. */
  readonly step: Step | null;
  readonly story: Story;
  readonly warnings: readonly string[];
}

/** Everything that the panes draw. Its machine is only valid until the timeline moves. */
export interface Moment extends Told {
  readonly machine: Machine;
  /** Set while the step is shown as far as one of its phases. */
  readonly phase?: { readonly index: number; readonly all: readonly Phase[] };
}

export function startingMoment(machine: Machine): Moment {
  return { number: 0, step: null, story: new Story(machine.config, []), warnings: [], machine };
}

/** Runs a step on the machine of the step before, and listens. */
export function tell(track: Track, number: number, before: Machine): Moment {
  let machine = before;
  const story = Story.of(before, () => {
    machine = track.play(number, before, number);
  });
  return { number, step: track.step(number), story, warnings: before.events.takeWarnings(), machine };
}

/** Runs the step again, and copies the machine just as the phase's event is emitted. */
export function atPhase(track: Track, whole: Moment, index: number): Moment {
  const all = phases(whole.story);
  const { step } = whole;
  if (!step || step.action instanceof Refusal || step.action.kind !== 'change') return whole;
  const replayed = track.machineAt(whole.number - 1);
  let machine = replayed;
  let seen = 0;
  replayed.events.subscribe(() => {
    if (seen++ === all[index].event) machine = replayed.clone();
  });
  step.action.run(replayed, step.index, asWritten);
  return { ...whole, machine, story: whole.story.upTo(all[index].event), warnings: [], phase: { index, all } };
}
