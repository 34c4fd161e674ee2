const [LONG_LAG, SHORT_LAG] = [31, 3];

/** The additive generator behind `rand` on Linux, so that a program draws the same numbers here as under gcc. */
export class Rand {
  private constructor(
    private readonly words: Int32Array,
    private position: number,
  ) {}

  static seeded(seed: number): Rand {
    const words = new Int32Array(LONG_LAG);
    words[0] = seed | 0 || 1;
    for (let index = 1; index < LONG_LAG; index++) {
      const word = (16807 * words[index - 1]) % 2147483647;
      words[index] = word < 0 ? word + 2147483647 : word;
    }
    const rand = new Rand(words, 0);
    for (let count = 0; count < 10 * LONG_LAG; count++) rand.next();
    return rand;
  }

  next(): number {
    const { words, position } = this;
    const ahead = (position + SHORT_LAG) % LONG_LAG;
    words[ahead] += words[position];
    this.position = (position + 1) % LONG_LAG;
    return words[ahead] >>> 1;
  }

  clone(): Rand {
    return new Rand(this.words.slice(), this.position);
  }
}
