import { grown } from '../../store/grown';
import { NumberMap } from '../../store/number-map';
import type { SharingVerdict } from '../events';

/** An enum, since the bundler inlines it. */
enum Field {
  Next,
  Loser,
  Writer,
  Offset,
  Bytes,
}

/** The bits, in one word of a block's mask, of `size` bytes from `offset` on. */
function bitsIn(word: number, offset: number, size: number): number {
  const low = Math.max(0, offset - 32 * word);
  const high = Math.min(32, offset + size - 32 * word);
  return (-1 >>> (32 - (high - low))) << low;
}

function mark(masks: Int32Array, at: number, offset: number, size: number): void {
  if ((offset & 31) + size <= 32) masks[at + (offset >> 5)] |= (-1 >>> (32 - size)) << offset;
  else for (let word = offset >> 5; 32 * word < offset + size; word++) masks[at + word] |= bitsIn(word, offset, size);
}

/** The first of these bytes that is marked, or -1. */
function firstMarked(masks: Int32Array, at: number, offset: number, size: number): number {
  for (let word = offset >> 5; 32 * word < offset + size; word++) {
    const bits = masks[at + word] & bitsIn(word, offset, size);
    if (bits !== 0) return 32 * word + 31 - Math.clz32(bits & -bits);
  }
  return -1;
}

/**
 * Tells true sharing from false, with a bit for each byte: those that a core has used in its copy, and those that
 * others have written since it lost one. A block's losses are a list of records in one array:
 *
 *   │ next │ loser │ last writer │ its offset │ bytes written … │
 */
export class Sharing {
  /** On the running access; null while it has met no other core. */
  verdict: SharingVerdict | null = null;
  private readonly words: number;
  /** By core, then by slot. */
  private used: Int32Array[] = [];
  private firstLoss = new NumberMap();
  private losses = new Int32Array(0);
  private end = 0;
  private unused = -1;

  constructor(private readonly blockSize: number) {
    this.words = Math.ceil(blockSize / 32);
  }

  /** The slot holds a new copy. */
  filled(core: number, slot: number): void {
    const end = (slot + 1) * this.words;
    while (this.used.length <= core) this.used.push(new Int32Array(0));
    if (this.used[core].length < end) this.used[core] = grown(this.used[core], end);
    const used = this.used[core];
    for (let word = end - this.words; word < end; word++) used[word] = 0;
  }

  noteUse(core: number, slot: number, offset: number, size: number): void {
    mark(this.used[core], slot * this.words, offset, size);
  }

  noteWrite(core: number, block: number, offset: number, size: number): void {
    const { losses } = this;
    for (let loss = this.firstLoss.get(block) | 0; loss >= 0; loss = losses[loss + Field.Next]) {
      losses[loss + Field.Writer] = core;
      losses[loss + Field.Offset] = offset;
      mark(losses, loss + Field.Bytes, offset, size);
    }
  }

  hasLost(core: number, block: number): boolean {
    let loss = this.firstLoss.get(block);
    while (loss >= 0 && this.losses[loss + Field.Loser] !== core) loss = this.losses[loss + Field.Next];
    return loss >= 0;
  }

  /** A core asks for a block, which it may have lost. */
  regain(core: number, block: number, offset: number, size: number): void {
    const { losses } = this;
    let before = -1;
    let loss = this.firstLoss.get(block) | 0;
    for (; loss >= 0 && losses[loss + Field.Loser] !== core; loss = losses[loss + Field.Next]) before = loss;
    if (loss < 0) return;
    const common = firstMarked(losses, loss + Field.Bytes, offset, size);
    const theirs = common < 0 ? losses[loss + Field.Offset] : common;
    const otherCore = theirs === losses[loss + Field.Offset] ? losses[loss + Field.Writer] : null;
    this.verdict = {
      isTrue: common >= 0,
      otherCore,
      otherWrote: true,
      address: block * this.blockSize + theirs,
      size: 1,
    };
    const next = losses[loss + Field.Next];
    if (before >= 0) losses[before + Field.Next] = next;
    else if (next >= 0) this.firstLoss.set(block, next);
    else this.firstLoss.delete(block);
    this.release(loss);
  }

  /** A write to these bytes takes the copy in a slot from its core. */
  lose(core: number, slot: number, block: number, offset: number, size: number): void {
    const { words, blockSize } = this;
    const common = firstMarked(this.used[core], slot * words, offset, size);
    if (this.verdict === null || (common >= 0 && !this.verdict.isTrue)) {
      const theirs = common < 0 ? firstMarked(this.used[core], slot * words, 0, blockSize) : common;
      const address = block * blockSize + Math.max(0, theirs);
      this.verdict = { isTrue: common >= 0, otherCore: core, otherWrote: false, address, size: theirs < 0 ? 0 : 1 };
    }
    const loss = this.newLoss();
    this.losses[loss + Field.Next] = this.firstLoss.get(block);
    this.losses[loss + Field.Loser] = core;
    this.firstLoss.set(block, loss);
  }

  /** The blocks hold other data from now on. */
  forget(first: number, last: number): void {
    for (const block of this.firstLoss.keysBetween(first, last)) {
      for (let loss = this.firstLoss.get(block); loss >= 0; ) {
        const next = this.losses[loss + Field.Next];
        this.release(loss);
        loss = next;
      }
      this.firstLoss.delete(block);
    }
  }

  clone(): Sharing {
    const copy = new Sharing(this.blockSize);
    copy.end = this.end;
    copy.unused = this.unused;
    copy.used = this.used.map((masks) => masks.slice());
    copy.firstLoss = this.firstLoss.clone();
    copy.losses = this.losses.slice();
    return copy;
  }

  private newLoss(): number {
    const length = Field.Bytes + this.words;
    const loss = this.unused >= 0 ? this.unused : this.end;
    if (loss === this.end) {
      this.end += length;
      this.losses = grown(this.losses, this.end);
    } else {
      this.unused = this.losses[loss + Field.Next];
    }
    for (let word = Field.Bytes; word < length; word++) this.losses[loss + word] = 0;
    return loss;
  }

  private release(loss: number): void {
    this.losses[loss + Field.Next] = this.unused;
    this.unused = loss;
  }
}
