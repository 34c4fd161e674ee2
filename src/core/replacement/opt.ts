import { grown } from '../store/grown';
import type { UseHistory } from './history';
import type { Policy } from './policy';
import { Ranked } from './ranked';

/** Belady's optimal policy over a single row of frames. The pager tells it each page's next use. */
export class Opt extends Ranked {
  /** The position of the current reference in the known future. */
  now = 0;
  private nextUse = new Float64Array(0);

  override reserve(slots: number): void {
    super.reserve(slots);
    this.nextUse = grown(this.nextUse, slots);
  }

  override filled(row: number, frame: number): void {
    this.nextUse[frame] = Infinity;
    super.filled(row, frame);
  }

  /** `position` is Infinity for a page that is not used again. */
  foresee(frame: number, position: number): void {
    this.nextUse[frame] = position;
    this.used(0, frame);
  }

  protected compare(one: number, other: number): number {
    if (this.nextUse[one] !== this.nextUse[other]) return this.nextUse[other] - this.nextUse[one];
    return this.history.filledAt(one) - this.history.filledAt(other);
  }

  reason(frame: number): string {
    const ahead = this.nextUse[frame] - this.now;
    return ahead === Infinity ? 'no later use is known' : `its next use is furthest, ${ahead} ahead`;
  }

  clone(history: UseHistory): Opt {
    const copy = this.copyRanksTo(new Opt(this.ways, history));
    copy.now = this.now;
    copy.nextUse = this.nextUse.slice();
    return copy;
  }
}

export const opt: Policy = { adoptsBy: 'filledAt', create: ({ ways, history }) => new Opt(ways, history) };
