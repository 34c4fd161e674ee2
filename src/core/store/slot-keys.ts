import { ceilPowerOfTwo } from '../numbers';
import { grown } from './grown';
import { hash } from './number-map';

/** Most searches should end at their first step; a large store saves the memory instead. */
const bucketsFor = (slots: number) => ceilPowerOfTwo(slots * (slots <= 2 ** 12 ? 8 : 2));

/** The key in each slot, and the slot of each key: a hash table whose chains run through the slots. */
export class SlotKeys {
  /** Per slot, key + 1; 0 is empty. */
  private keys = new Float64Array(0);
  /** The first slot of each chain and the next of each slot, + 1; 0 ends a chain. */
  private firsts = new Int32Array(2);
  private nexts = new Int32Array(0);
  private shift = 31;

  get capacity(): number {
    return this.keys.length;
  }

  /** -1 if no slot holds the key. */
  slotOf(key: number): number {
    let slot = this.firsts[this.bucketOf(key)] - 1;
    while (slot >= 0 && this.keys[slot] !== key + 1) slot = this.nexts[slot] - 1;
    return slot;
  }

  /** -1 for an empty slot. */
  keyAt(slot: number): number {
    return slot >= 0 && slot < this.keys.length ? this.keys[slot] - 1 : -1;
  }

  /** The slot must be empty. */
  put(slot: number, key: number): void {
    const bucket = this.bucketOf(key);
    this.keys[slot] = key + 1;
    this.nexts[slot] = this.firsts[bucket];
    this.firsts[bucket] = slot + 1;
  }

  clear(slot: number): void {
    const { firsts, nexts } = this;
    const bucket = this.bucketOf(this.keys[slot] - 1);
    this.keys[slot] = 0;
    let before = firsts[bucket] - 1;
    if (before === slot) {
      firsts[bucket] = nexts[slot];
      return;
    }
    while (nexts[before] !== slot + 1) before = nexts[before] - 1;
    nexts[before] = nexts[slot];
  }

  reserve(slots: number): void {
    const old = this.keys;
    this.keys = grown(old, slots);
    this.nexts = new Int32Array(this.keys.length);
    this.firsts = new Int32Array(bucketsFor(this.keys.length));
    this.shift = Math.clz32(this.firsts.length) + 1;
    for (let slot = 0; slot < old.length; slot++) if (old[slot] !== 0) this.put(slot, old[slot] - 1);
  }

  clone(): SlotKeys {
    const copy = new SlotKeys();
    copy.keys = this.keys.slice();
    copy.firsts = this.firsts.slice();
    copy.nexts = this.nexts.slice();
    copy.shift = this.shift;
    return copy;
  }

  private bucketOf(key: number): number {
    return hash(key) >>> this.shift;
  }
}
