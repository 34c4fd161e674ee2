// A sweep of L1 over a trace, in one pass and without a machine for each point.

import { type CacheConfig, waysOf } from '../../core/cache/config';
import type { Machine } from '../../core/machine';
import { type Batch, WRITE } from '../../traces/batch';
import { BlockStream, WHOLE } from './block-stream';
import { RecencyList } from './recency-list';
import { SetStacks } from './set-stacks';

/** Long enough that each point's sets stay in the real machine's cache while they are used. */
const CAPACITY = 2 ** 16;
/** A stack is searched from its top, so wider sets are quicker in a machine. */
const MOST_WAYS = 64;
/** The machine checks the limits of anything larger or higher. */
const LARGEST = 4096;
const HIGHEST = 2 ** 53 - 2 * LARGEST;

const isPlain = ({ writeBack, writeAllocate, prefetch, victimFirst, inclusive }: CacheConfig) =>
  writeBack && writeAllocate && !prefetch && !victimFirst && !inclusive;
const fitsStacks = (cache: CacheConfig) => ['lru', 'fifo'].includes(cache.policy) && waysOf(cache) <= MOST_WAYS;
const fitsList = ({ policy, ways }: CacheConfig) => policy === 'lru' && ways === 'full';

export function fitsOnePass({ config, translation, caches }: Machine): boolean {
  const [l1, ...lower] = config.caches;
  if (!l1 || translation || config.cores > 1 || config.instructionCache) return false;
  if (caches.all.some(({ store }) => store.history.now > 0)) return false;
  const isUniform = config.caches.every((cache) => isPlain(cache) && cache.blockSize === l1.blockSize);
  return isUniform && (fitsList(l1) || fitsStacks(l1)) && lower.every(fitsStacks);
}

/** The trace has more than reads and writes by one core. */
export class NeedsMachines extends Error {}

/** The L1s of all points. */
interface FirstLevel {
  /** Hands each point what its L1 sends down. */
  run(input: BlockStream, take: (point: number, sent: BlockStream) => void): void;
  missesOf(point: number): number;
}

function asList(l1s: readonly CacheConfig[]): FirstLevel {
  const list = new RecencyList(l1s.map(waysOf));
  const sent = l1s.map(() => new BlockStream(2 * CAPACITY));
  return {
    run(input, take) {
      list.run(input, sent);
      for (const [point, stream] of sent.entries()) take(point, stream);
    },
    missesOf: (point) => list.misses[point],
  };
}

function asStacks(l1s: readonly CacheConfig[]): FirstLevel {
  const caches = l1s.map((config) => new SetStacks(config));
  const [spare, sent] = [new BlockStream(CAPACITY), new BlockStream(2 * CAPACITY)];
  const areNested = l1s.every((config) => waysOf(config) === waysOf(l1s[0]));
  return {
    run(input, take) {
      let rest = input;
      for (const [point, cache] of caches.entries()) {
        rest = cache.run(areNested ? rest : input, sent, spare);
        take(point, sent);
      }
    },
    missesOf: (point) => caches[point].misses,
  };
}

/** Each machine must fit one pass, and they may differ only in L1's size or its ways, which go up. */
export class OnePassSweep {
  private accesses = 0;
  private readonly l1: CacheConfig;
  private readonly first: FirstLevel;
  /** By point, the levels below L1 and the cycles spent there. */
  private readonly lower: ReadonlyArray<{ readonly levels: readonly SetStacks[]; cycles: number }>;
  /** Of the levels below L1, and of memory. */
  private readonly latencies: readonly number[];
  private readonly input = new BlockStream(CAPACITY);
  /** What each level below L1 sends down. A reference may cause two. */
  private readonly traffic: readonly BlockStream[];

  constructor(machines: readonly Machine[]) {
    const { caches, memoryLatency } = machines[0].config;
    const [l1, ...lower] = caches;
    const l1s = machines.map(({ config }) => config.caches[0]);
    this.l1 = l1;
    this.first = l1s.every(fitsList) ? asList(l1s) : asStacks(l1s);
    this.lower = l1s.map(() => ({ levels: lower.map((cache) => new SetStacks(cache)), cycles: 0 }));
    this.latencies = [...lower.map(({ latency }) => latency), memoryLatency];
    this.traffic = lower.map((_, level) => new BlockStream(CAPACITY << (level + 2)));
  }

  take({ length, kinds, subjects, sizes, cores }: Batch): void {
    if (cores) throw new NeedsMachines();
    const { input } = this;
    const { blockSize } = this.l1;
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
    const { accesses, first, l1 } = this;
    return this.lower.map(({ cycles }, point) => ({
      accesses,
      misses: first.missesOf(point),
      cycles: cycles + accesses * l1.latency,
    }));
  }

  private runInput(): void {
    const { input, traffic, latencies } = this;
    this.first.run(input, (point, sent) => {
      const lower = this.lower[point];
      const streams = [sent, ...traffic];
      for (const [level, cache] of lower.levels.entries())
        cache.run(streams[level], streams[level + 1], streams[level]);
      for (const [level, { awaited }] of streams.entries()) lower.cycles += awaited * latencies[level];
    });
    this.accesses += input.length;
    input.length = 0;
  }
}
