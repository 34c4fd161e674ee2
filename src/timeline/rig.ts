import type { Machine } from '../core/machine';
import type { Refusal } from '../core/refusal';
import { runSteps, type StepsRun, type Stretch } from './run-steps';
import type { Task } from './task';
import { runAsWritten } from './variants/cue';
import type { VariedRun } from './variants/varied-run';

/** The lesson's machine and its twin, if it has one, at the same step. */
export class Rig {
  /** Why the twin alone refused the latest step. */
  twinRefusal: Refusal | null = null;

  constructor(
    readonly machine: Machine,
    readonly twin: VariedRun | null = null,
  ) {}

  run(stretch: Stretch): Task<StepsRun> {
    return this.twin ? this.runBoth(stretch, this.twin) : runSteps(this.machine, stretch);
  }

  clone(): Rig {
    return new Rig(this.machine.clone(), this.twin?.clone());
  }

  private *runBoth(stretch: Stretch, twin: VariedRun): Task<StepsRun> {
    const cue = yield* runAsWritten(this.machine, stretch);
    const refusal = yield* twin.keepUp(cue);
    this.twinRefusal = cue.ran.refusal ? null : refusal;
    return cue.ran;
  }
}
