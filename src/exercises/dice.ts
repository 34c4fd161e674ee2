export interface Chance {
  /** An integer from 0 to `bound` - 1. */
  below(bound: number): number;
}

export class Dice {
  constructor(private readonly chance: Chance) {}

  between(low: number, high: number): number {
    return low + this.chance.below(high - low + 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.chance.below(items.length)];
  }

  many<Item>(count: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  /** Different numbers below `bound`, in any order. */
  distinct(count: number, bound: number): number[] {
    const drawn = new Set<number>();
    while (drawn.size < Math.min(count, bound)) drawn.add(this.chance.below(bound));
    return [...drawn];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return this.distinct(items.length, items.length).map((index) => items[index]);
  }
}
