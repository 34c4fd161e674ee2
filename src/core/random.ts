import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** A seeded generator that can be copied in mid-sequence. */
export class Random {
  private constructor(private readonly generator: RandomGenerator) {}

  static seeded(seed: number): Random {
    const generator = xoroshiro128plus(seed);
    // Close seeds give close first numbers; a jump mixes them.
    generator.jump();
    return new Random(generator);
  }

  /** An integer from 0 to `bound` - 1. */
  below(bound: number): number {
    return uniformInt(this.generator, 0, bound - 1);
  }

  clone(): Random {
    return new Random(this.generator.clone());
  }
}
