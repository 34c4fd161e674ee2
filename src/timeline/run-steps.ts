import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { type Change, isOver } from '../language/command';
import { asWritten, type ResolveBlock } from '../language/values';
import { STEPS_BETWEEN_PAUSES, shareDone, stepsDone, type Task } from './task';

/** Some steps of a change that are to run. */
export interface Stretch {
  readonly change: Change;
  /** Among the change's own steps, from 0. */
  readonly first: number;
  readonly most: number;
  /** The number by which later misses and faults name this step. Left out, steps are not numbered, and run faster. */
  readonly number?: number;
}

export interface StepsRun {
  /** A refused step counts. */
  readonly count: number;
  readonly refusal: Refusal | null;
  /** True when the change has no later step. */
  readonly ended: boolean;
  /** True when a step took long enough to be noticed. */
  readonly isLong: boolean;
}

const SLICES_UNNOTICED = 16;

/** How many steps to ask for at a time, so that each stretch takes a few milliseconds at most. */
export const stretchOf = (change: Change) => (change.runMany ? 8192 : STEPS_BETWEEN_PAUSES);

/** Asked for one step, it pauses only if that is long. */
export function* runSteps(machine: Machine, stretch: Stretch, resolve: ResolveBlock = asWritten): Task<StepsRun> {
  const { change, first, most, number } = stretch;
  const mayHurry = number === undefined && !machine.events.listening;
  let [count, pauses] = [0, 0];
  let refusal: Refusal | null = null;
  if (number !== undefined) machine.events.beginStep(number);
  try {
    while (count < most && !isOver(change, machine, first + count)) {
      const step = first + count;
      const quick = mayHurry && most - count > 1 && change.runMany?.(machine, step, most - count, resolve);
      count += quick || 1;
      if (quick && count < most) yield stepsDone(machine, first + count);
      if (quick) continue;
      const slices = change.slices?.(machine, step, resolve);
      if (!slices) {
        change.run(machine, step, resolve);
        continue;
      }
      for (const share of slices) {
        pauses++;
        yield shareDone(machine, share);
      }
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refusal = error;
  }
  const ended = refusal !== null || isOver(change, machine, first + count);
  return { count, refusal, ended, isLong: pauses > SLICES_UNNOTICED };
}
