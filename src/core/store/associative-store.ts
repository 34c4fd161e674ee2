import { UseHistory } from '../replacement/history';
import { actsAlike, adopt, type Policy, type Replacement } from '../replacement/policy';
import { type Gaps, noGaps } from './gaps';
import { grown } from './grown';
import { SlotKeys } from './slot-keys';

/**
 * Keys held in sets of ways, with a replacement policy: a cache level, its shadow, or the TLB.
 * A set gets its row of slots on first use, so a large, mostly empty store is cheap to copy.
 * Only `cache/steady.ts` reads its arrays from outside.
 */
export class AssociativeStore {
  history = new UseHistory();
  replacement: Replacement;
  keys = new SlotKeys();
  /** Per set, row + 1; 0 is unused so far. */
  readonly rows: Int32Array;
  private rowCount = 0;
  /** Per row, the number of ways ever filled. Dropped slots below that wait in `gaps`. */
  reached = new Int32Array(0);
  private gaps: Gaps;
  gapCount = 0;
  readonly setMask: number;
  readonly ways: number;

  constructor(
    readonly sets: number,
    ways: number,
    public policy: Policy,
    private seed: number,
  ) {
    this.rows = new Int32Array(sets);
    // A quotient is a float to V8 even when it is whole, and would slow every sum that it is in.
    this.ways = ways | 0;
    this.setMask = (sets - 1) | 0;
    this.gaps = noGaps(this.ways);
    this.replacement = policy.create({ ways, seed, history: this.history });
  }

  /** Exact past 32 bits too, since the mask only keeps low bits. */
  setOf(key: number): number {
    return key & this.setMask;
  }

  rowOf(set: number): number {
    return this.rows[set] - 1;
  }

  /** How many of the set's ways have ever been filled. */
  waysReached(set: number): number {
    return this.rows[set] === 0 ? 0 : this.reached[this.rows[set] - 1];
  }

  /** The slot that holds the key, or -1. */
  find(key: number): number {
    return this.keys.slotOf(key);
  }

  /** The key in a slot, or -1. */
  keyAt(slot: number): number {
    return this.keys.keyAt(slot);
  }

  /** The key that `invalidate` left to be seen in a slot, or -1. */
  staleKeyAt(slot: number): number {
    return this.keys.staleKeyAt(slot);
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
      const gap = this.gaps.lowestIn(row);
      if (gap >= 0) return gap;
    }
    return this.reached[row] < this.ways ? row * this.ways + this.reached[row] : -1;
  }

  /** The set's lowest slot that holds no key, valid or not, or -1. */
  blankSlot(set: number): number {
    const first = this.emptySlot(set);
    if (first < 0) return -1;
    const end = first - (first % this.ways) + this.ways;
    for (let slot = first; slot < end; slot++) if (this.keyAt(slot) < 0 && this.staleKeyAt(slot) < 0) return slot;
    return -1;
  }

  victim(set: number): number {
    return this.replacement.victim(this.rows[set] - 1);
  }

  /** The victim that a miss in this set would have, or -1 if there is none or it is left to chance. */
  nextVictim(set: number): number {
    return this.emptySlot(set) >= 0 ? -1 : this.replacement.nextVictim(this.rowOf(set));
  }

  /** Puts the key in the slot that `emptySlot` or `blankSlot` gave. */
  fill(set: number, slot: number, key: number): void {
    this.claim(set, slot);
    this.keys.put(slot, key);
    this.history.filled(slot);
    this.replacement.filled(this.rows[set] - 1, slot);
  }

  /** Puts the key in the slot that `victim` gave. */
  replace(set: number, slot: number, key: number): void {
    const { keys, replacement } = this;
    const row = this.rows[set] - 1;
    keys.clear(slot);
    keys.put(slot, key);
    replacement.dropped(row, slot);
    this.history.filled(slot);
    replacement.filled(row, slot);
  }

  /** Fills the key into an empty way or over the victim, and returns the key pushed out, or -1. */
  admit(set: number, key: number): number {
    const empty = this.emptySlot(set);
    if (empty >= 0) {
      this.fill(set, empty, key);
      return -1;
    }
    const slot = this.victim(set);
    const evicted = this.keyAt(slot);
    this.replace(set, slot, key);
    return evicted;
  }

  drop(slot: number): void {
    const row = Math.floor(slot / this.ways);
    this.keys.clear(slot);
    this.replacement.dropped(row, slot);
    this.gaps.add(row, slot);
    this.gapCount++;
  }

  /** Drops the key, but leaves it to be seen until the slot is filled again. */
  invalidate(slot: number): void {
    const key = this.keyAt(slot);
    this.drop(slot);
    this.keys.leaveStale(slot, key);
  }

  /** The slots of the keys from `first` to `last`, by key. Costs no more than the store holds. */
  slotsBetween(first: number, last: number): number[] {
    const { keys } = this;
    const found: number[] = [];
    if (last - first < keys.capacity / 4) {
      for (let key = first; key <= last; key++) if (keys.slotOf(key) >= 0) found.push(keys.slotOf(key));
      return found;
    }
    for (let slot = 0; slot < keys.capacity; slot++) {
      if (keys.keyAt(slot) >= first && keys.keyAt(slot) <= last) found.push(slot);
    }
    return found.sort((one, other) => keys.keyAt(one) - keys.keyAt(other));
  }

  /** The set's filled slots, next victim first. */
  slotsInVictimOrder(set: number): number[] {
    const row = this.rowOf(set);
    return row < 0 ? [] : this.replacement.inVictimOrder(row, this.filledSlots(row));
  }

  /** Changes the policy and keeps the contents. */
  setPolicy(policy: Policy, seed: number): void {
    const unchanged = actsAlike(policy, seed, this.policy, this.seed);
    this.seed = seed;
    if (unchanged) return;
    this.policy = policy;
    this.replacement = policy.create({ ways: this.ways, seed, history: this.history });
    this.replacement.reserve(this.keys.capacity);
    for (let row = 0; row < this.rowCount; row++) {
      adopt(policy, this.replacement, this.history, row, this.filledSlots(row));
    }
  }

  clone(): AssociativeStore {
    const copy = new AssociativeStore(this.sets, this.ways, this.policy, this.seed);
    copy.history = this.history.clone();
    copy.replacement = this.replacement.clone(copy.history);
    copy.keys = this.keys.clone();
    copy.rows.set(this.rows);
    copy.rowCount = this.rowCount;
    copy.reached = this.reached.slice();
    copy.gaps = this.gaps.clone();
    copy.gapCount = this.gapCount;
    return copy;
  }

  private filledSlots(row: number): number[] {
    const slots = Array.from({ length: this.reached[row] }, (_, way) => row * this.ways + way);
    return slots.filter((slot) => this.keyAt(slot) >= 0);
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
      this.gaps.remove(row, slot);
      this.gapCount--;
    }
    if (slot < this.keys.capacity) return;
    this.keys.reserve(slot + 1);
    this.history.reserve(this.keys.capacity);
    this.replacement.reserve(this.keys.capacity);
  }
}
