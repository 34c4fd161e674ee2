import type { Machine } from '../core/machine';
import type { Refusal } from '../core/refusal';
import { type Phase, phases } from '../explain/phases';
import { Story } from '../explain/story';
import { runSteps } from './run-steps';
import type { Samples } from './samples';
import type { Step } from './track';
import type { Part } from './variants/variant';

/** A step that has been run, with what it said. */
export interface NarratedStep {
  readonly number: number;
  /** Null at step 0. */
  readonly step: Step | null;
  readonly story: Story;
  readonly warnings: readonly string[];
}

/** Everything that the panes draw. Its machines are only valid until the timeline moves. */
export interface Moment extends NarratedStep {
  readonly machine: Machine;
  /** Set while the step is shown as far as one of its phases. */
  readonly phase?: { readonly index: number; readonly all: readonly Phase[] };
  readonly twin?: TwinMoment;
}

/** The twin of `whatif`, at the same step. */
export interface TwinMoment {
  /** Its settings, as `whatif` takes them. */
  readonly label: string;
  readonly parts: readonly Part[];
  readonly moment: Moment;
  readonly samples: Samples;
  /** Why it cannot have its settings at this step, as before the `init vm` that gives it frames. */
  readonly problem: string | null;
  /** Why it alone refused this step. */
  readonly refusal: Refusal | null;
  /** Whether this step went otherwise for it. */
  readonly differs: boolean;
  /** Null until one has been reached. */
  readonly firstDifference: number | null;
  /** False for a step that the twin has not run yet. */
  differsAt(step: number): boolean;
}

export const twinOf = ({ twin }: Moment) => (twin ? { ...twin, machine: twin.moment.machine } : null);

export function startingMoment(machine: Machine): Moment {
  return { number: 0, step: null, story: new Story(machine.config, []), warnings: [], machine };
}

/** Runs the step again on the machine of the step before, and copies it just as the phase's event is emitted. */
export function atPhase(before: Machine, whole: Moment, index: number): Moment {
  const all = phases(whole.story);
  const { step, number } = whole;
  if (!step?.change) return whole;
  let machine = before;
  let seen = 0;
  before.events.subscribe(() => {
    if (seen++ === all[index].event) machine = before.clone();
  });
  for (const _ of runSteps(before, { change: step.change, first: step.index, most: 1, number }))
    if (machine !== before) break;
  return { ...whole, machine, story: whole.story.upTo(all[index].event), warnings: [], phase: { index, all } };
}
