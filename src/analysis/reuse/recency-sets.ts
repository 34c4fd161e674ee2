import { type CacheConfig, setsOf, waysOf } from '../../core/cache/config';
import { type BlockStream, BUFFERED, WHOLE, WRITES } from './block-stream';

/**
 * An LRU write-back cache that only counts. Each set is a stack, so a block's depth is its reuse distance there.
 *
 *   set 0                    set 1
 *   [ newest … oldest ]      [ newest … oldest ]      block + 1, negated while dirty; 0 for an empty way
 */
export class RecencySets {
  misses = 0;
  private readonly stacks: Float64Array;
  private readonly ways: number;
  private readonly setMask: number;

  constructor(config: CacheConfig) {
    this.ways = waysOf(config) | 0;
    this.setMask = (setsOf(config) - 1) | 0;
    this.stacks = new Float64Array(setsOf(config) * this.ways);
  }

  /**
   * Runs `input`, and puts the fetches and write-backs that it causes in `below`. A reference at distance 0 that
   * dirties nothing changes nothing, here or in any larger cache of as many ways; `rest` gets all the others,
   * and may be `input` itself.
   */
  run(input: BlockStream, below: BlockStream, rest: BlockStream): void {
    const { stacks, ways, setMask } = this;
    const { length, blocks, flags } = input;
    const { blocks: restBlocks, flags: restFlags } = rest;
    const { blocks: belowBlocks, flags: belowFlags } = below;
    let kept = 0;
    let sent = 0;
    let awaited = 0;
    let misses = 0;
    for (let index = 0; index < length; index++) {
      const block = blocks[index];
      const flag = flags[index];
      const key = block + 1;
      const top = (block & setMask) * ways;
      let moved = stacks[top];
      if (moved === -key || (moved === key && (flag & WRITES) === 0)) continue;
      restBlocks[kept] = block;
      restFlags[kept++] = flag;
      for (let way = top + 1, end = top + ways; way < end && Math.abs(moved) !== key; way++) {
        const next = stacks[way];
        stacks[way] = moved;
        moved = next;
      }
      const written = key * (1 - 2 * (flag & WRITES));
      if (Math.abs(moved) === key) {
        stacks[top] = Math.min(moved, written);
        continue;
      }
      stacks[top] = written;
      misses++;
      if ((flag & (WRITES | WHOLE)) !== (WRITES | WHOLE)) {
        belowBlocks[sent] = block;
        belowFlags[sent++] = flag & BUFFERED;
        if ((flag & BUFFERED) === 0) awaited++;
      }
      if (moved < 0) {
        belowBlocks[sent] = -moved - 1;
        belowFlags[sent++] = WRITES | WHOLE | BUFFERED;
      }
    }
    this.misses += misses;
    rest.length = kept;
    below.length = sent;
    below.awaited = awaited;
  }
}
