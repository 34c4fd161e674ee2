import { Random } from '../random';
import type { Policy, Replacement } from './policy';

class RandomChoice implements Replacement {
  constructor(
    private readonly ways: number,
    private readonly generator: Random,
  ) {}

  reserve(): void {}
  filled(): void {}
  used(): void {}
  dropped(): void {}

  victim(row: number): number {
    return row * this.ways + this.generator.below(this.ways);
  }

  nextVictim(row: number): number {
    return this.ways === 1 ? row : -1;
  }

  reason(): string {
    return 'drawn at random';
  }

  inVictimOrder(_row: number, slots: number[]): number[] {
    return slots;
  }

  clone(): RandomChoice {
    return new RandomChoice(this.ways, this.generator.clone());
  }
}

export const random: Policy = {
  adoptsBy: 'filledAt',
  seeded: true,
  create: ({ ways, seed }) => new RandomChoice(ways, Random.seeded(seed)),
};
