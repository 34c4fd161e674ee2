import { grown } from '../store/grown';
import type { UseHistory } from './history';
import type { Policy } from './policy';
import { Ranked, type Tie } from './ranked';

/** Belady's optimal policy, which is told each slot's next use. */
export class Opt extends Ranked {
  /** The position of the current reference in the known future. */
  now = 0;
  private nextUse = new Float64Array(0);

  constructor(
    ways: number,
    history: UseHistory,
    private readonly tie: Tie,
  ) {
    super(ways, history);
  }

  override reserve(slots: number): void {
    super.reserve(slots);
    this.nextUse = grown(this.nextUse, slots);
  }

  override filled(row: number, slot: number): void {
    this.nextUse[slot] = Infinity;
    super.filled(row, slot);
  }

  /** `position` is Infinity for a page that is not used again. */
  foresee(slot: number, position: number): void {
    this.nextUse[slot] = position;
    this.used(Math.floor(slot / this.ways), slot);
  }

  protected compare(one: number, other: number): number {
    if (this.nextUse[one] !== this.nextUse[other]) return this.nextUse[other] - this.nextUse[one];
    return this.breakTie(this.tie, one, other);
  }

  reason(slot: number): string {
    const ahead = this.nextUse[slot] - this.now;
    return ahead === Infinity ? 'no later use is known' : `its next use is furthest, ${ahead} ahead`;
  }

  clone(history: UseHistory): Opt {
    const copy = this.copyRanksTo(new Opt(this.ways, history, this.tie));
    copy.now = this.now;
    copy.nextUse = this.nextUse.slice();
    return copy;
  }
}

const optWith = (tie: Tie): Policy => ({
  adoptsBy: 'filledAt',
  create: ({ ways, history }) => new Opt(ways, history, tie),
});

export const opt = optWith('loaded first');
export const optOfSets = optWith('lowest way');
