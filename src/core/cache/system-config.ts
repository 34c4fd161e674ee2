import { LIMITS } from '../limits';
import { Refusal } from '../refusal';
import type { ProtocolName } from './coherence/protocols';
import { type CacheConfig, type CachePolicy, checkCache, INSTRUCTION_CACHE, levelName } from './config';

/** The caches' share of a machine's configuration. */
export interface CacheSystemConfig {
  /** L1 first. Each core has an L1 of its own. */
  readonly caches: readonly CacheConfig[];
  readonly instructionCache: CacheConfig | null;
  readonly cores: number;
  /** Until the user sets the number of cores, a trace may raise it. */
  readonly coresAreSet: boolean;
  readonly protocol: ProtocolName;
  readonly busLatency: number;
}

export const CACHE_SYSTEM_DEFAULTS: CacheSystemConfig = {
  caches: [],
  instructionCache: null,
  cores: 1,
  coresAreSet: false,
  protocol: 'mesi',
  busLatency: 20,
};

export const MOST_CORES = 16;
/** Sharing is judged from a bit for each byte of a block. */
const LARGEST_SHARED_BLOCK = 4096;

/** Why cores could not have this L1, or null. */
export function problemOnBus(l1: CacheConfig | undefined): string | null {
  if (!l1) return 'Several cores need an L1 each; keep L1, or go back to one core with init cores 1.';
  if (!l1.writeBack || !l1.writeAllocate) {
    return 'With several cores, L1 must be write-back and write-allocate; change L1, or use one core.';
  }
  return l1.blockSize > LARGEST_SHARED_BLOCK
    ? "With several cores, L1's blocks are at most 4 KiB; use smaller ones."
    : null;
}

export function checkCacheSystem({ caches, instructionCache, cores, busLatency }: CacheSystemConfig): void {
  if (caches.length > LIMITS.cacheLevels) throw new Refusal('There are at most 3 cache levels: L1, L2 and L3.');
  const beside = instructionCache ? [instructionCache] : [];
  if (instructionCache) {
    if (caches.length === 0) throw new Refusal('L1i stands beside an L1; first init cache l1 SIZE BLOCK WAYS.');
    checkCache(INSTRUCTION_CACHE, 0, instructionCache, []);
  }
  caches.forEach((config, level) => {
    checkCache(levelName(level), level, config, level === 0 ? [] : [...beside, ...caches.slice(0, level)]);
  });
  if (cores < 1 || cores > MOST_CORES) throw new Refusal(`A machine has from 1 to ${MOST_CORES} cores, not ${cores}.`);
  const problem = cores > 1 ? problemOnBus(caches[0]) : null;
  if (problem) throw new Refusal(problem);
  if (
    [...beside, ...caches.slice(0, 1)].some(({ size, blockSize }) => (cores * size) / blockSize > LIMITS.linesPerLevel)
  ) {
    throw new Refusal(`${cores} such L1s are past the limit of 2^22 lines a level; use fewer cores, or a smaller L1.`);
  }
  if (busLatency > LIMITS.latency) throw new Refusal('That latency is past the limit of 10^9 cycles.');
}

const everyCache = ({ caches, instructionCache }: CacheSystemConfig) =>
  instructionCache ? [...caches, instructionCache] : caches;

/** Infinity without caches. */
export const smallestBlock = (config: CacheSystemConfig) =>
  Math.min(...everyCache(config).map(({ blockSize }) => blockSize));

/** Whether a first pass must record the run, so that a cache can see ahead. */
export const needsWholeRun = (config: CacheSystemConfig) => everyCache(config).some(({ policy }) => policy === 'opt');

/** Gives the policy to every cache that can have it. */
export function withCachePolicy<Config extends CacheSystemConfig>(config: Config, policy: CachePolicy): Config {
  return {
    ...config,
    caches: config.caches.map((cache, level) => (policy === 'opt' && level > 0 ? cache : { ...cache, policy })),
    instructionCache: config.instructionCache && { ...config.instructionCache, policy },
  };
}
