// A sweep of L1 under LRU on a trace, in one pass and without a machine for each point.

import { type CacheConfig, waysOf } from '../../core/cache/config';
import type { Machine } from '../../core/machine';
import { type Batch, WRITE } from '../../traces/batch';
import { BlockStream, WHOLE } from './block-stream';
import { RecencySets } from './recency-sets';

/** Long enough that each point's sets stay in the real machine's cache while they are used. */
const CAPACITY = 2 ** 16;
/** A stack is searched from its top, so wider sets are quicker in a machine. */
const MOST_WAYS = 64;
/** The machine checks the limits of anything larger or higher. */
const LARGEST = 4096;
const HIGHEST = 2 ** 53 - 2 * LARGEST;

const isPlain = (cache: CacheConfig) =>
  cache.policy === 'lru' &&
  cache.writeBack &&
  cache.writeAllocate &&
  !cache.prefetch &&
  !cache.victimFirst &&
  !cache.inclusive &&
  waysOf(cache) <= MOST_WAYS;

export function isPlainLru({ config, translation, caches }: Machine): boolean {
  const [l1] = config.caches;
  if (!l1 || translation || config.cores > 1 || config.instructionCache) return false;
  const isUnused = caches.all.every(({ store }) => store.history.now === 0);
  return isUnused && config.caches.every((cache) => isPlain(cache) && cache.blockSize === l1.blockSize);
}

/** The trace has more than reads and writes by one core. */
export class NeedsMachines extends Error {}

interface Point {
  readonly configs: readonly CacheConfig[];
  readonly levels: readonly RecencySets[];
  cycles: number;
}

/** The machines must be plain, and differ only in the size or the ways of L1. */
export class LruSweep {
  private accesses = 0;
  private readonly points: readonly Point[];
  private readonly blockSize: number;
  private readonly memoryLatency: number;
  private readonly input = new BlockStream(CAPACITY);
  private readonly rest = new BlockStream(CAPACITY);
  /** By level, what it sends down. Each reference may cause two. */
  private readonly traffic: readonly BlockStream[];

  constructor(machines: readonly Machine[]) {
    const [{ config }] = machines;
    this.points = machines.map(({ config: { caches } }) => ({
      configs: caches,
      levels: caches.map((cache) => new RecencySets(cache)),
      cycles: 0,
    }));
    this.blockSize = config.caches[0].blockSize;
    this.memoryLatency = config.memoryLatency;
    this.traffic = config.caches.map((_, level) => new BlockStream(CAPACITY << (level + 1)));
  }

  take({ length, kinds, subjects, sizes, cores }: Batch): void {
    if (cores) throw new NeedsMachines();
    const { input, blockSize } = this;
    const { blocks, flags } = input;
    const blocksPerByte = 1 / blockSize;
    let count = input.length;
    for (let index = 0; index < length; index++) {
      const kind = kinds[index];
      const start = subjects[index];
      const end = start + sizes[index];
      if (kind > WRITE || end <= start || end - start > LARGEST || start > HIGHEST) throw new NeedsMachines();
      for (let block = Math.floor(start * blocksPerByte), at = block * blockSize; at < end; at += blockSize) {
        blocks[count] = block++;
        flags[count++] = at >= start && at + blockSize <= end ? kind | WHOLE : kind;
        if (count < CAPACITY) continue;
        input.length = count;
        this.runInput();
        count = 0;
      }
    }
    input.length = count;
  }

  /** By machine. */
  finish(): Array<{ accesses: number; misses: number; cycles: number }> {
    this.runInput();
    return this.points.map(({ levels, cycles }) => ({ accesses: this.accesses, misses: levels[0].misses, cycles }));
  }

  private runInput(): void {
    const { input, rest, traffic, points } = this;
    for (const [index, point] of points.entries()) {
      const { configs, levels } = point;
      const [l1, smaller] = [configs[0], points[index - 1]?.configs[0]];
      const holdsSmaller = smaller && waysOf(smaller) === waysOf(l1) && smaller.size <= l1.size;
      levels[0].run(holdsSmaller ? rest : input, traffic[0], rest);
      point.cycles += input.length * l1.latency;
      for (let level = 1; level < levels.length; level++) {
        point.cycles += traffic[level - 1].awaited * configs[level].latency;
        levels[level].run(traffic[level - 1], traffic[level], traffic[level - 1]);
      }
      point.cycles += traffic[levels.length - 1].awaited * this.memoryLatency;
    }
    this.accesses += input.length;
    input.length = 0;
  }
}
