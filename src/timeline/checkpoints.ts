import type { Machine } from '../core/machine';
import { ceilPowerOfTwo } from '../core/numbers';

const CLOSEST_SPACING = 32;

/** Checkpoints thin out with distance, so that a million steps need some thirty of them. */
function isWorthKeeping(step: number, focus: number): boolean {
  return step % Math.max(CLOSEST_SPACING, ceilPowerOfTwo(Math.abs(focus - step)) / 2) === 0;
}

/** Copies of the machine at some steps. Going back restores one of them and replays. */
export class Checkpoints {
  private constructor(private readonly machines: Map<number, Machine>) {}

  static from(origin: Machine): Checkpoints {
    return new Checkpoints(new Map([[0, origin]]));
  }

  /** Keeps a copy if the step is near enough to `focus`, where the user is or is going. */
  offer(step: number, machine: Machine, focus: number): void {
    if (step % CLOSEST_SPACING !== 0 || this.machines.has(step) || !isWorthKeeping(step, focus)) return;
    for (const kept of this.machines.keys()) if (!isWorthKeeping(kept, focus)) this.machines.delete(kept);
    this.machines.set(step, machine.clone());
  }

  latestStep(atMost: number): number {
    return Math.max(...[...this.machines.keys()].filter((step) => step <= atMost));
  }

  restore(step: number): Machine {
    return (this.machines.get(step) as Machine).clone();
  }

  upTo(last: number): Checkpoints {
    return new Checkpoints(new Map([...this.machines].filter(([step]) => step <= last)));
  }
}
