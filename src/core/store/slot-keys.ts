import { ceilPowerOfTwo } from '../numbers';
import { grown } from './grown';
import { hash } from './number-map';

/** Most searches should end at their first step; a large store saves the memory instead. */
const bucketsFor = (slots: number) => ceilPowerOfTwo(slots * (slots <= 2 ** 12 ? 8 : 2));

/** The key in each slot, and the slot of each key: a hash table whose chains run through the slots. */
export class SlotKeys {
  /** Per slot, key + 1; 0 is empty, and so is -(key + 1), which a stale key leaves. */
  keys = new Float64Array(0);
  /**
   * Two cells a node, then one a bucket. A node holds the next node and the cell that points to itself, so it
   * leaves its chain with no search. Slot s is node 2 × (s + 1), and node 0 ends every chain.
   */
  links = new Int32Array(4);
  firstBucket = 2;
  shift = 31;

  get capacity(): number {
    return this.keys.length;
  }

  /** -1 if no slot holds the key. */
  slotOf(key: number): number {
    return search(this.keys, this.links, this.bucketOf(key), key);
  }

  /** -1 for an empty slot. */
  keyAt(slot: number): number {
    return slot >= 0 && slot < this.keys.length && this.keys[slot] > 0 ? this.keys[slot] - 1 : -1;
  }

  staleKeyAt(slot: number): number {
    return this.keys[slot] < 0 ? -this.keys[slot] - 1 : -1;
  }

  /** The slot must be empty. */
  leaveStale(slot: number, key: number): void {
    this.keys[slot] = -(key + 1);
  }

  /** The slot must be empty. */
  put(slot: number, key: number): void {
    chain(this.links, this.bucketOf(key), slot);
    this.keys[slot] = key + 1;
  }

  clear(slot: number): void {
    unchain(this.links, slot);
    this.keys[slot] = 0;
  }

  reserve(slots: number): void {
    const old = this.keys;
    this.keys = grown(old, slots);
    const buckets = bucketsFor(this.keys.length);
    this.firstBucket = 2 * (this.keys.length + 1);
    this.links = new Int32Array(this.firstBucket + buckets);
    this.shift = Math.clz32(buckets) + 1;
    for (let slot = 0; slot < old.length; slot++) if (old[slot] > 0) this.put(slot, old[slot] - 1);
  }

  clone(): SlotKeys {
    const copy = new SlotKeys();
    copy.keys = this.keys.slice();
    copy.links = this.links.slice();
    copy.firstBucket = this.firstBucket;
    copy.shift = this.shift;
    return copy;
  }

  private bucketOf(key: number): number {
    return bucketOf(key, this.firstBucket, this.shift);
  }
}

// These work on the bare arrays, so that `cache/steady.ts` can too.

export const bucketOf = (key: number, firstBucket: number, shift: number) => (firstBucket + (hash(key) >>> shift)) | 0;

export function search(keys: Float64Array, links: Int32Array, bucket: number, key: number): number {
  let node = links[bucket];
  while (node !== 0 && keys[(node >> 1) - 1] !== key + 1) node = links[node];
  return (node >> 1) - 1;
}

export function chain(links: Int32Array, bucket: number, slot: number): void {
  const node = (slot + 1) << 1;
  const next = links[bucket];
  links[bucket] = node;
  links[node] = next;
  links[node | 1] = bucket;
  links[next | 1] = node;
}

export function unchain(links: Int32Array, slot: number): void {
  const node = (slot + 1) << 1;
  const next = links[node];
  const pointer = links[node | 1];
  links[pointer] = next;
  links[next | 1] = pointer;
}
