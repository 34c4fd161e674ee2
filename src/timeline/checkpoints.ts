import { ceilPowerOfTwo } from '../core/numbers';
import { copiedBytes } from './copied-bytes';
import type { Rig } from './rig';

const CLOSEST_SPACING = 32;
/** Copying this many bytes takes about as long as running one step, so large machines are copied less often. */
const BYTES_A_STEP = 4096;
/** Of all copies together. One copy is kept whatever its size. */
const BUDGET = 32 * 2 ** 20;

interface Checkpoint {
  readonly rig: Rig;
  readonly bytes: number;
}

/** Copies of the machine at some steps. Going back restores one of them and replays. */
export class Checkpoints {
  private constructor(
    readonly origin: Rig,
    private readonly kept = new Map<number, Checkpoint>(),
    private spacing = CLOSEST_SPACING,
  ) {}

  static from(origin: Rig): Checkpoints {
    return new Checkpoints(origin);
  }

  /** Keeps a copy if the step is near enough to `focus`, where the user is or is going. */
  offer(step: number, rig: Rig, focus: number): void {
    if (step % CLOSEST_SPACING !== 0 || !this.isWorthKeeping(step, focus) || this.kept.has(step)) return;
    for (const kept of this.kept.keys()) if (!this.isWorthKeeping(kept, focus)) this.kept.delete(kept);
    // Before the copy is made, so that the old ones can be collected to make room for it.
    const byNearness = [...this.kept].sort(([one], [other]) => distance(one, focus) - distance(other, focus));
    let total = byNearness[0]?.[1].bytes ?? 0;
    if (2 * total > BUDGET && distance(byNearness[0][0], focus) < distance(step, focus)) return;
    for (const [kept, { bytes }] of byNearness) {
      total += bytes;
      if (total > BUDGET) this.kept.delete(kept);
    }
    const copy = rig.clone();
    const bytes = copiedBytes(copy, rig);
    this.kept.set(step, { rig: copy, bytes });
    this.spacing = Math.max(CLOSEST_SPACING, ceilPowerOfTwo(Math.ceil(bytes / BYTES_A_STEP)));
  }

  latestStep(atMost: number): number {
    return Math.max(0, ...[...this.kept.keys()].filter((step) => step <= atMost));
  }

  restore(step: number): Rig {
    return (this.kept.get(step)?.rig ?? this.origin).clone();
  }

  upTo(last: number): Checkpoints {
    return new Checkpoints(this.origin, new Map([...this.kept].filter(([step]) => step <= last)), this.spacing);
  }

  clear(): void {
    this.kept.clear();
  }

  /** Checkpoints thin out with distance, so that a million steps need some thirty of them. */
  private isWorthKeeping(step: number, focus: number): boolean {
    return step % this.spacing === 0 && step % Math.max(1, ceilPowerOfTwo(Math.abs(focus - step)) / 2) === 0;
  }
}

/** A replay runs forwards, so a copy from after the focus is of less use than any from before it. */
const distance = (step: number, focus: number) => (step > focus ? step : focus - step);
