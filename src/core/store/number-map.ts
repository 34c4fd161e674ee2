/** Mixes all 53 bits of a key into the high bits of 32. */
export function hash(key: number): number {
  const high = key < 2 ** 32 ? 0 : Math.imul((key * 2 ** -32) | 0, 0x85ebca6b);
  return Math.imul((key | 0) ^ high, 0x9e3779b1);
}

/**
 * A hash map from integers below 2^53 to numbers. A built-in `Map` boxes keys past 2^31, stops at
 * 2^24 entries and is slow to copy; this one lives in a typed array.
 */
export class NumberMap {
  size = 0;
  /** Pairs of key + 1 (0 marks an empty place) and value. */
  private cells = new Float64Array(2 * 16);
  private mask = 15;
  private shift = 28;

  /** The value, or -1. */
  get(key: number): number {
    const place = this.placeOf(key);
    return this.cells[2 * place] === 0 ? -1 : this.cells[2 * place + 1];
  }

  set(key: number, value: number): void {
    const place = this.placeOf(key);
    this.cells[2 * place + 1] = value;
    if (this.cells[2 * place] !== 0) return;
    this.cells[2 * place] = key + 1;
    this.size++;
    if (this.size * (this.mask < ROOMY_BELOW ? 4 : 2) > this.mask) this.grow();
  }

  delete(key: number): void {
    const { cells, mask } = this;
    let gap = this.placeOf(key);
    if (cells[2 * gap] === 0) return;
    this.size--;
    // Later keys of the same run move up, so that no search stops short at the gap.
    for (let place = (gap + 1) & mask; cells[2 * place] !== 0; place = (place + 1) & mask) {
      const home = this.homeOf(cells[2 * place] - 1);
      if (((place - home) & mask) < ((place - gap) & mask)) continue;
      cells[2 * gap] = cells[2 * place];
      cells[2 * gap + 1] = cells[2 * place + 1];
      gap = place;
    }
    cells[2 * gap] = 0;
  }

  /** The keys from `first` to `last`, ascending. Costs the smaller of the range and the map. */
  keysBetween(first: number, last: number): number[] {
    const found: number[] = [];
    if (last - first < this.size) {
      for (let key = first; key <= last; key++) if (this.cells[2 * this.placeOf(key)] !== 0) found.push(key);
      return found;
    }
    for (let index = 0; index < this.cells.length && this.size > 0; index += 2) {
      const key = this.cells[index] - 1;
      if (key >= first && key <= last) found.push(key);
    }
    return found.sort((one, other) => one - other);
  }

  clone(): NumberMap {
    const copy = new NumberMap();
    copy.size = this.size;
    copy.cells = this.cells.slice();
    copy.mask = this.mask;
    copy.shift = this.shift;
    return copy;
  }

  private homeOf(key: number): number {
    return hash(key) >>> this.shift;
  }

  private placeOf(key: number): number {
    const { cells, mask } = this;
    let place = this.homeOf(key);
    while (cells[2 * place] !== key + 1 && cells[2 * place] !== 0) place = (place + 1) & mask;
    return place;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Float64Array(old.length * 2);
    this.mask = old.length - 1;
    this.shift--;
    this.size = 0;
    for (let index = 0; index < old.length; index += 2) {
      if (old[index] !== 0) this.set(old[index] - 1, old[index + 1]);
    }
  }
}

/** Small maps stay three quarters empty for short searches; large ones save the memory instead. */
const ROOMY_BELOW = 2 ** 14;
