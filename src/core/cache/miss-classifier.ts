import { noteFill, noteUse } from '../replacement/history';
import { type Fifo, fifo, lru, oldest, sendToBack } from '../replacement/queue';
import { AssociativeStore } from '../store/associative-store';
import { grown } from '../store/grown';
import { NumberMap } from '../store/number-map';
import { bucketOf, chain, search, unchain } from '../store/slot-keys';
import type { CacheConfig } from './config';
import { type Forgetting, INVALIDATION_REASONS, type InvalidationCause, type MissKind } from './events';

/** Blocks asked for are remembered as bits, this many to an entry. */
const GROUP = 32;

const shadowPolicy = (config: CacheConfig) => (config.policy === 'fifo' ? fifo : lru);

/** Names a level's misses, with a fully associative shadow and a record of the blocks asked for. */
export class MissClassifier {
  private shadow: AssociativeStore;
  /** By the level's slot, where the shadow last had that block: a hint, which a copy does without. */
  private shadowSlots = new Int32Array(0);
  private asked = new NumberMap();
  /** Why a block was forgotten, packed into a number. */
  private causes = new NumberMap();

  constructor(private config: CacheConfig) {
    this.shadow = new AssociativeStore(1, config.size / config.blockSize, shadowPolicy(config), 0);
  }

  get hasSeenAny(): boolean {
    return this.asked.size > 0;
  }

  /** Sees every access, and says what kind of miss it would be. */
  observe(block: number, allocates: boolean): MissKind {
    const slot = this.shadow.find(block);
    if (slot >= 0) {
      this.shadow.touch(0, slot);
      return 'conflict';
    }
    if (allocates) this.shadow.admit(0, block);
    return this.noteAsked(block);
  }

  /** For a block that the shadow lacks. */
  private noteAsked(block: number): MissKind {
    const group = Math.floor(block / GROUP);
    const bit = 1 << (block & (GROUP - 1));
    const bits = Math.max(0, this.asked.get(group));
    if ((bits & bit) !== 0) return 'capacity';
    this.asked.set(group, (bits | bit) >>> 0);
    return 'compulsory';
  }

  /** Sees the accesses that `steady.ts` has run, in as tight a loop, and counts the kinds of those that missed. */
  observeRun(
    addresses: Float64Array,
    from: number,
    to: number,
    missed: Int32Array,
    misses: number,
    counts: Record<MissKind, number>,
  ): void {
    const { shadow, config } = this;
    const blocksPerByte = 1 / config.blockSize;
    let index = from;
    let miss = 0;
    for (; index < to && shadow.emptySlot(0) >= 0; index++) {
      const kind = this.observe(Math.floor(addresses[index] * blocksPerByte), true);
      if (miss < misses && missed[miss] === index) {
        counts[kind]++;
        miss++;
      }
    }
    const { keys, links, firstBucket, shift } = shadow.keys;
    const { links: queue } = shadow.replacement as Fifo;
    const { cells } = shadow.history;
    const isLru = config.policy !== 'fifo';
    let { now } = shadow.history;
    for (; index < to; index++) {
      const block = Math.floor(addresses[index] * blocksPerByte);
      const bucket = bucketOf(block, firstBucket, shift);
      const hasMissed = miss < misses && missed[miss] === index;
      let slot = search(keys, links, bucket, block);
      if (slot >= 0) {
        noteUse(cells, slot, ++now);
        if (isLru) sendToBack(queue, 0, 0, slot);
        if (hasMissed) counts.conflict++;
      } else {
        slot = oldest(queue, 0, 0);
        unchain(links, slot);
        chain(links, bucket, slot);
        keys[slot] = block + 1;
        noteFill(cells, slot, ++now);
        sendToBack(queue, 0, 0, slot);
        const isNew = this.noteAsked(block) === 'compulsory';
        if (hasMissed && isNew) counts.compulsory++;
        else if (hasMissed) counts.capacity++;
      }
      if (hasMissed) miss++;
    }
    shadow.history.now = now;
  }

  /** The same as `observe` for an access that hit in the level's own `slot`. The shadow seldom needs a search then. */
  observeHit(slot: number, block: number, allocates: boolean): void {
    const { shadow, shadowSlots } = this;
    if (slot < shadowSlots.length && shadow.keys.keys[shadowSlots[slot]] === block + 1) {
      shadow.touch(0, shadowSlots[slot]);
      return;
    }
    this.observe(block, allocates);
    this.shadowSlots = grown(shadowSlots, slot + 1);
    this.shadowSlots[slot] = Math.max(0, shadow.find(block));
  }

  /** Another core's write would have taken the block from a fully associative cache too. */
  lose(block: number): void {
    const slot = this.shadow.find(block);
    if (slot >= 0) this.shadow.drop(slot);
  }

  forget(first: number, last: number, { reason, subject }: InvalidationCause, lines: AssociativeStore): void {
    const cause = subject * INVALIDATION_REASONS.length + INVALIDATION_REASONS.indexOf(reason);
    for (const slot of this.shadow.slotsBetween(first, last)) this.shadow.drop(slot);
    for (const group of this.asked.keysBetween(Math.floor(first / GROUP), Math.floor(last / GROUP))) {
      let bits = this.asked.get(group) | 0;
      for (let index = 0; index < GROUP; index++) {
        const block = group * GROUP + index;
        if (block < first || block > last || (bits & (1 << index)) === 0) continue;
        bits &= ~(1 << index);
        this.causes.set(block, 2 * cause + (lines.find(block) >= 0 ? 1 : 0));
      }
      if (bits === 0) this.asked.delete(group);
      else this.asked.set(group, bits >>> 0);
    }
  }

  whyForgotten(block: number): Forgetting | null {
    const packed = this.causes.get(block);
    if (packed < 0) return null;
    const [cause, { length }] = [Math.floor(packed / 2), INVALIDATION_REASONS];
    return {
      reason: INVALIDATION_REASONS[cause % length],
      subject: Math.floor(cause / length),
      dropped: packed % 2 === 1,
    };
  }

  follow(config: CacheConfig): void {
    this.config = config;
    this.shadow.setPolicy(shadowPolicy(config), 0);
  }

  clone(): MissClassifier {
    const copy = new MissClassifier(this.config);
    copy.shadow = this.shadow.clone();
    copy.asked = this.asked.clone();
    copy.causes = this.causes.clone();
    return copy;
  }
}
