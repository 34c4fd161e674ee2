/** Flags of a reference. */
export const WRITES = 1;
/** It covers its whole block, so a write that misses fetches nothing. */
export const WHOLE = 2;
/** It is part of a write-back, which the CPU does not wait for. */
const BUFFERED = 4;

/** References to blocks, on their way to one level. */
export class BlockStream {
  length = 0;
  /** How many of them the CPU waits for. */
  awaited = 0;
  readonly blocks: Float64Array;
  readonly flags: Uint8Array;

  constructor(capacity: number) {
    this.blocks = new Float64Array(capacity);
    this.flags = new Uint8Array(capacity);
  }

  clear(): void {
    this.length = 0;
    this.awaited = 0;
  }

  /** Takes what a miss sends down: its fetch, and then its victim if that is dirty, or else -1. */
  takeMiss(block: number, flag: number, dirtyVictim: number): void {
    if ((flag & (WRITES | WHOLE)) !== (WRITES | WHOLE)) {
      this.blocks[this.length] = block;
      this.flags[this.length++] = flag & BUFFERED;
      if ((flag & BUFFERED) === 0) this.awaited++;
    }
    if (dirtyVictim < 0) return;
    this.blocks[this.length] = dirtyVictim;
    this.flags[this.length++] = WRITES | WHOLE | BUFFERED;
  }
}
