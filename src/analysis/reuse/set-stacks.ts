import { type CacheConfig, setsOf, waysOf } from '../../core/cache/config';
import { type BlockStream, WRITES } from './block-stream';

/**
 * An LRU or FIFO write-back cache that only counts. Each set is a stack, so under LRU a block's depth is its reuse
 * distance there.
 *
 *   set 0                    set 1
 *   [ newest … oldest ]      [ newest … oldest ]      block + 1, negated while dirty; 0 for an empty way
 */
export class SetStacks {
  misses = 0;
  private readonly stacks: Float64Array;
  private readonly ways: number;
  private readonly setMask: number;

  constructor(private readonly config: CacheConfig) {
    this.ways = waysOf(config) | 0;
    this.setMask = (setsOf(config) - 1) | 0;
    this.stacks = new Float64Array(setsOf(config) * this.ways);
  }

  /**
   * Runs `input`, and puts the fetches and write-backs that it causes in `below`. Returns the references that a
   * larger cache of as many ways must still run; they may be put in `spare`, which may be `input` itself.
   */
  run(input: BlockStream, below: BlockStream, spare: BlockStream): BlockStream {
    below.clear();
    if (this.config.policy === 'lru') return this.runLru(input, below, spare);
    this.runFifo(input, below);
    return input;
  }

  /** A reference at distance 0 that dirties nothing changes nothing, here or in a larger cache. */
  private runLru({ length, blocks, flags }: BlockStream, below: BlockStream, rest: BlockStream): BlockStream {
    const { stacks, ways, setMask } = this;
    const { blocks: restBlocks, flags: restFlags } = rest;
    let kept = 0;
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
      const entry = key * (1 - 2 * (flag & WRITES));
      if (Math.abs(moved) === key) stacks[top] = Math.min(moved, entry);
      else {
        stacks[top] = entry;
        this.misses++;
        below.takeMiss(block, flag, -moved - 1);
      }
    }
    rest.length = kept;
    return rest;
  }

  private runFifo({ length, blocks, flags }: BlockStream, below: BlockStream): void {
    const { stacks, ways, setMask } = this;
    for (let index = 0; index < length; index++) {
      const block = blocks[index];
      const flag = flags[index];
      const key = block + 1;
      const top = (block & setMask) * ways;
      const bottom = top + ways - 1;
      const entry = key * (1 - 2 * (flag & WRITES));
      let way = top;
      while (way < bottom && Math.abs(stacks[way]) !== key) way++;
      const found = stacks[way];
      if (Math.abs(found) === key) stacks[way] = Math.min(found, entry);
      else {
        for (; way > top; way--) stacks[way] = stacks[way - 1];
        stacks[top] = entry;
        this.misses++;
        below.takeMiss(block, flag, -found - 1);
      }
    }
  }
}
