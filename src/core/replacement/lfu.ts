import type { UseHistory } from './history';
import type { Policy } from './policy';
import { Ranked, type Tie } from './ranked';

class Lfu extends Ranked {
  constructor(
    ways: number,
    history: UseHistory,
    private readonly tie: Tie,
  ) {
    super(ways, history);
  }

  protected compare(one: number, other: number): number {
    const { history } = this;
    const byUses = history.uses(one) - history.uses(other);
    return byUses !== 0 ? byUses : this.breakTie(this.tie, one, other);
  }

  reason(slot: number): string {
    return `fewest uses, ${this.history.uses(slot)}`;
  }

  clone(history: UseHistory): Lfu {
    return this.copyRanksTo(new Lfu(this.ways, history, this.tie));
  }
}

export function lfu(tie: Tie): Policy {
  return { adoptsBy: 'filledAt', create: ({ ways, history }) => new Lfu(ways, history, tie) };
}
