/** Flags of a reference. */
export const WRITES = 1;
/** It covers its whole block, so a write that misses fetches nothing. */
export const WHOLE = 2;
/** It is part of a write-back, which the CPU does not wait for. */
export const BUFFERED = 4;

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
}
