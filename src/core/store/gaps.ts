import { grown } from './grown';
import { sortedByNumber } from './sorted-map';

/** The slots that were filled once and are empty again. */
export interface Gaps {
  add(row: number, slot: number): void;
  remove(row: number, slot: number): void;
  /** -1 if the row has none. */
  lowestIn(row: number): number;
  clone(): Gaps;
}

/** One word a row, one bit a way. */
class GapBits implements Gaps {
  constructor(
    private readonly ways: number,
    private words = new Int32Array(0),
  ) {}

  add(row: number, slot: number): void {
    this.words = grown(this.words, row + 1);
    this.words[row] |= 1 << (slot - row * this.ways);
  }

  remove(row: number, slot: number): void {
    this.words[row] &= ~(1 << (slot - row * this.ways));
  }

  lowestIn(row: number): number {
    const word = row < this.words.length ? this.words[row] : 0;
    return word === 0 ? -1 : row * this.ways + 31 - Math.clz32(word & -word);
  }

  clone(): Gaps {
    return new GapBits(this.ways, this.words.slice());
  }
}

class GapTree implements Gaps {
  constructor(
    private readonly ways: number,
    private readonly slots = sortedByNumber<true>(),
  ) {}

  add(_row: number, slot: number): void {
    this.slots.set(slot, true);
  }

  remove(_row: number, slot: number): void {
    this.slots.delete(slot);
  }

  lowestIn(row: number): number {
    const slot = this.slots.nextHigherKey(row * this.ways - 1);
    return slot !== undefined && slot < (row + 1) * this.ways ? slot : -1;
  }

  clone(): Gaps {
    return new GapTree(this.ways, this.slots.clone());
  }
}

export const noGaps = (ways: number): Gaps => (ways <= 32 ? new GapBits(ways) : new GapTree(ways));
