import { ceilPowerOfTwo } from '../numbers';
import { UseHistory } from '../replacement/history';
import { adopt, type Policy, type Replacement } from '../replacement/policy';
import { grown } from './grown';
import { NumberMap } from './number-map';
import { sortedByNumber } from './sorted-map';

/** Up to this many ways, comparing every key of a set beats hashing. */
const SCANNED_WAYS = 16;
const MOST_HINTS = 2 ** 13;

/**
 * Keys held in sets of ways, with a replacement policy: a cache level, its shadow, or the TLB.
 * A set gets its row of slots on first use, so a large, mostly empty store is cheap to copy.
 */
export class AssociativeStore {
  history = new UseHistory();
  replacement: Replacement;
  /** Per slot, key + 1; 0 is empty. */
  private keys = new Float64Array(0);
  /** Per set, row + 1; 0 is unused so far. */
  private rows: Int32Array;
  private rowCount = 0;
  /** Per row, the number of ways ever filled. Dropped slots below that wait in `gaps`. */
  private reached = new Int32Array(0);
  private gaps = sortedByNumber<true>();
  private gapCount = 0;
  private index: NumberMap | null;
  private readonly setMask: number;
  private readonly hintMask: number;

  constructor(
    readonly sets: number,
    readonly ways: number,
    private policy: Policy,
    private seed: number,
    /** By a key's low bits, where it was last put: a guess that spares most hits the scan. Copies share it. */
    private readonly hints = new Int32Array(Math.min(MOST_HINTS, ceilPowerOfTwo(16 * sets * ways))),
  ) {
    this.hintMask = hints.length - 1;
    this.rows = new Int32Array(sets);
    this.setMask = sets - 1;
    this.index = ways > SCANNED_WAYS ? new NumberMap() : null;
    this.replacement = policy.create({ ways, seed, history: this.history });
  }

  /** Exact past 32 bits too, since the mask only keeps low bits. */
  setOf(key: number): number {
    return key & this.setMask;
  }

  rowOf(set: number): number {
    return this.rows[set] - 1;
  }

  /** The slot that holds the key, or -1. */
  find(set: number, key: number): number {
    if (this.index !== null) return this.index.get(key) | 0;
    const { keys, ways } = this;
    const hinted = this.hints[key & this.hintMask];
    if (hinted < keys.length && keys[hinted] === key + 1) return hinted;
    const end = this.rows[set] * ways;
    if (end === 0) return -1;
    for (let slot = end - ways; slot < end; slot++) if (keys[slot] === key + 1) return slot;
    return -1;
  }

  /** The key in a slot, or -1. */
  keyAt(slot: number): number {
    return slot >= 0 && slot < this.keys.length ? this.keys[slot] - 1 : -1;
  }

  touch(set: number, slot: number): void {
    this.history.used(slot);
    this.replacement.used(this.rows[set] - 1, slot);
  }

  /** The slot of the set's lowest empty way, or -1 when the set is full. */
  emptySlot(set: number): number {
    const row = this.rows[set] - 1;
    if (row < 0) return this.rowCount * this.ways;
    if (this.gapCount > 0) {
      const gap = this.gaps.nextHigherKey(row * this.ways - 1);
      if (gap !== undefined && gap < (row + 1) * this.ways) return gap;
    }
    return this.reached[row] < this.ways ? row * this.ways + this.reached[row] : -1;
  }

  victim(set: number): number {
    return this.replacement.victim(this.rows[set] - 1);
  }

  /** The victim that a miss in this set would have, or -1 if there is none or it is left to chance. */
  nextVictim(set: number): number {
    return this.emptySlot(set) >= 0 ? -1 : this.replacement.nextVictim(this.rowOf(set));
  }

  /** Puts the key in a slot that `emptySlot` or `victim` gave. */
  fill(set: number, slot: number, key: number): void {
    if (slot >= this.keys.length || this.keys[slot] === 0) this.claim(set, slot);
    else this.vacate(this.rows[set] - 1, slot);
    this.keys[slot] = key + 1;
    this.index?.set(key, slot);
    this.hints[key & this.hintMask] = slot;
    this.history.filled(slot);
    this.replacement.filled(this.rows[set] - 1, slot);
  }

  /** Fills the key into an empty way or over the victim, and returns the key pushed out, or -1. */
  admit(set: number, key: number): number {
    const empty = this.emptySlot(set);
    const slot = empty >= 0 ? empty : this.victim(set);
    const evicted = this.keyAt(slot);
    this.fill(set, slot, key);
    return evicted;
  }

  drop(slot: number): void {
    this.vacate(Math.floor(slot / this.ways), slot);
    this.keys[slot] = 0;
    this.gaps.set(slot, true);
    this.gapCount++;
  }

  /** The slots of the keys from `first` to `last`, by key. Costs no more than the store holds. */
  slotsBetween(first: number, last: number): number[] {
    const slotOf = (key: number) => this.find(this.setOf(key), key);
    if (this.index) return this.index.keysBetween(first, last).map(slotOf);
    const found: number[] = [];
    if (last - first < this.rowCount) {
      for (let key = first; key <= last; key++) if (slotOf(key) >= 0) found.push(slotOf(key));
      return found;
    }
    for (let slot = 0; slot < this.rowCount * this.ways; slot++) {
      if (this.keys[slot] > first && this.keys[slot] - 1 <= last) found.push(slot);
    }
    return found.sort((one, other) => this.keys[one] - this.keys[other]);
  }

  /** The set's filled slots, next victim first. */
  slotsInVictimOrder(set: number): number[] {
    const row = this.rowOf(set);
    return row < 0 ? [] : this.replacement.inVictimOrder(row, this.filledSlots(row));
  }

  /** Changes the policy and keeps the contents. */
  setPolicy(policy: Policy, seed: number): void {
    const unchanged = policy === this.policy && (seed === this.seed || !policy.seeded);
    this.seed = seed;
    if (unchanged) return;
    this.policy = policy;
    this.replacement = policy.create({ ways: this.ways, seed, history: this.history });
    this.replacement.reserve(this.keys.length);
    for (let row = 0; row < this.rowCount; row++) {
      adopt(policy, this.replacement, this.history, row, this.filledSlots(row));
    }
  }

  clone(): AssociativeStore {
    const copy = new AssociativeStore(this.sets, this.ways, this.policy, this.seed, this.hints);
    copy.history = this.history.clone();
    copy.replacement = this.replacement.clone(copy.history);
    copy.keys = this.keys.slice();
    copy.rows.set(this.rows);
    copy.rowCount = this.rowCount;
    copy.reached = this.reached.slice();
    copy.gaps = this.gaps.clone();
    copy.gapCount = this.gapCount;
    copy.index = this.index?.clone() ?? null;
    return copy;
  }

  private filledSlots(row: number): number[] {
    const slots = Array.from({ length: this.reached[row] }, (_, way) => row * this.ways + way);
    return slots.filter((slot) => this.keys[slot] !== 0);
  }

  private vacate(row: number, slot: number): void {
    this.index?.delete(this.keys[slot] - 1);
    this.replacement.dropped(row, slot);
  }

  private claim(set: number, slot: number): void {
    if (this.rows[set] === 0) {
      this.rows[set] = ++this.rowCount;
      this.reached = grown(this.reached, this.rowCount);
    }
    const row = this.rows[set] - 1;
    if (slot === row * this.ways + this.reached[row]) {
      this.reached[row]++;
    } else {
      this.gaps.delete(slot);
      this.gapCount--;
    }
    // `find` reads a scanned row whole, so all of it must exist.
    const needed = this.index ? slot + 1 : (row + 1) * this.ways;
    if (needed <= this.keys.length) return;
    this.keys = grown(this.keys, needed);
    this.history.reserve(this.keys.length);
    this.replacement.reserve(this.keys.length);
  }
}
