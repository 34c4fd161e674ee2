import { LIMITS } from '../limits';
import { bitsFor, isPowerOfTwo, nearestPowersOfTwo } from '../numbers';
import { Refusal } from '../refusal';
import { lfu } from '../replacement/lfu';
import { optOfSets } from '../replacement/opt';
import { plru } from '../replacement/plru';
import type { Policy } from '../replacement/policy';
import { fifo, lru, mru } from '../replacement/queue';
import { random } from '../replacement/random';

export const CACHE_POLICIES = { fifo, lru, lfu: lfu('lowest way'), plru, random, mru, opt: optOfSets } satisfies Record<
  string,
  Policy
>;

export type CachePolicy = keyof typeof CACHE_POLICIES;

export const CACHE_POLICY_NAMES = Object.keys(CACHE_POLICIES) as CachePolicy[];

/** Those that need not know the future. */
export const ONLINE_CACHE_POLICIES = CACHE_POLICY_NAMES.filter((policy) => policy !== 'opt');

export const PREFETCH_POLICIES = ['always', 'miss', 'tagged'] as const;

export interface CacheConfig {
  readonly size: number;
  readonly blockSize: number;
  readonly ways: number | 'full';
  readonly policy: CachePolicy;
  readonly writeBack: boolean;
  readonly writeAllocate: boolean;
  readonly latency: number;
  readonly prefetch: (typeof PREFETCH_POLICIES)[number] | null;
  /** How many blocks ahead a prefetch reads. */
  readonly distance: number;
  /** A dirty victim goes down before the fetch, not after it. */
  readonly victimFirst: boolean;
  /** What this level evicts, the levels above drop. */
  readonly inclusive: boolean;
}

export type CacheShape = Pick<CacheConfig, 'size' | 'blockSize' | 'ways'>;

const DEFAULT_LATENCIES = [1, 10, 30];
const MOST_DISTANCE = 4096;

export const INSTRUCTION_CACHE = 'L1i';

/** Levels count from 0. */
export function levelName(level: number): string {
  return `L${level + 1}`;
}

export function cacheConfig(level: number, given: CacheShape & Partial<CacheConfig>): CacheConfig {
  return {
    policy: 'fifo',
    writeBack: true,
    writeAllocate: true,
    latency: DEFAULT_LATENCIES[level],
    prefetch: null,
    distance: 1,
    victimFirst: false,
    inclusive: false,
    ...given,
  };
}

export function waysOf({ size, blockSize, ways }: CacheShape): number {
  return ways === 'full' ? size / blockSize : ways;
}

export function setsOf(shape: CacheShape): number {
  return shape.size / shape.blockSize / waysOf(shape);
}

/** How many bits of an address are tag, set and offset. The width grows if the address needs it to. */
export function addressFields(shape: CacheShape, address: number, addressBits: number) {
  const offset = bitsFor(shape.blockSize);
  const set = bitsFor(setsOf(shape));
  return { tag: Math.max(0, Math.max(addressBits, bitsFor(address + 1)) - set - offset), set, offset };
}

function problemWithShape(config: CacheConfig): string | null {
  const { size, blockSize, latency } = config;
  if (!isPowerOfTwo(blockSize)) {
    return `the block size must be a power of two, and ${blockSize} is not; try ${nearestPowersOfTwo(blockSize)}`;
  }
  if (config.ways === 0) return 'ways must be at least 1; use 1 for direct-mapped, or full';
  if (size > LIMITS.addressSpace) return 'the size is past the limit of 2^48 bytes';
  if (size === 0 || size % blockSize !== 0) {
    return `the size must be a whole number of ${blockSize} B blocks, at least one, and ${size} is not`;
  }
  if (size / blockSize > LIMITS.linesPerLevel) {
    return `${size / blockSize} lines are past the limit of 2^22 a level; use a smaller size or larger blocks`;
  }
  const ways = waysOf(config);
  if (!isPowerOfTwo(setsOf(config))) {
    const sizes = nearestPowersOfTwo(setsOf(config)).replace(/\d+/g, (sets) => `${+sets * ways * blockSize}`);
    return `the number of sets (${size} ÷ ${blockSize} ÷ ${ways}) must be a power of two; try a size of ${sizes}`;
  }
  if (config.policy === 'plru' && !isPowerOfTwo(ways)) {
    return `plru needs ways to be a power of two, and ${ways} is not; use lru, or ${nearestPowersOfTwo(ways)} ways`;
  }
  return latency > LIMITS.latency ? 'the latency is past the limit of 10^9 cycles' : null;
}

function problemWithOptions({ policy, inclusive, distance }: CacheConfig, level: number): string | null {
  if (level > 0 && policy === 'opt') return 'opt works only in L1, whose accesses are known beforehand; use lru here';
  if (level === 0 && inclusive) return 'it has no level above it to include; make L2 or L3 inclusive';
  return distance < 1 || distance > MOST_DISTANCE ? `the prefetch distance is from 1 to ${MOST_DISTANCE} blocks` : null;
}

/** `above` are the caches whose traffic reaches this one. */
export function checkCache(name: string, level: number, config: CacheConfig, above: readonly CacheConfig[]): void {
  const problem = problemWithShape(config) ?? problemWithOptions(config, level);
  if (problem) throw new Refusal(`${name}: ${problem}.`);
  if (above.some(({ blockSize }) => blockSize > config.blockSize * LIMITS.blockSizeRatio)) {
    throw new Refusal(
      `${name}: its blocks are past the limit of 4096 times smaller than a level above; use larger ones.`,
    );
  }
}
