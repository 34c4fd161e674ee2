// The commands that set the caches and the cores up.

import type { ProtocolName } from '../cache/coherence/protocols';
import {
  type CacheConfig,
  type CachePolicy,
  type CacheShape,
  cacheConfig,
  INSTRUCTION_CACHE,
  levelName,
} from '../cache/config';
import type { CacheLevel } from '../cache/level';
import { CACHE_SYSTEM_DEFAULTS, type CacheSystemConfig, withCachePolicy } from '../cache/system-config';
import type { Machine } from '../machine';
import { Refusal } from '../refusal';
import { adjust, rebuild } from './apply';

export type CacheRequest = CacheShape & Partial<CacheConfig>;

/** A level's index, or the instruction cache. */
export type WhichCache = number | typeof INSTRUCTION_CACHE;

export const nameOfCache = (which: WhichCache) => (which === INSTRUCTION_CACHE ? which : levelName(which));

const configOf = (config: CacheSystemConfig, which: WhichCache): CacheConfig | undefined =>
  which === INSTRUCTION_CACHE ? (config.instructionCache ?? undefined) : config.caches[which];

function missing(which: WhichCache): Refusal {
  const name = nameOfCache(which);
  return new Refusal(`This machine has no ${name}; make one with init cache ${name} SIZE BLOCK WAYS.`);
}

/** The running core's cache of this name. */
export function requireCache({ caches }: Machine, which: WhichCache): CacheLevel {
  const cache =
    which === INSTRUCTION_CACHE
      ? caches.instructionCaches[caches.core]
      : which === 0
        ? caches.top
        : caches.levels[which];
  if (!cache) throw missing(which);
  return cache;
}

/** The configuration with some fields of one cache changed. */
export function withCache<Config extends CacheSystemConfig>(
  config: Config,
  which: WhichCache,
  fields: Partial<CacheConfig>,
): Config {
  const cache = configOf(config, which);
  if (!cache) throw missing(which);
  const changed = { ...cache, ...fields };
  if (which === INSTRUCTION_CACHE) return { ...config, instructionCache: changed };
  return { ...config, caches: config.caches.with(which, changed) };
}

function requested(config: CacheSystemConfig, which: WhichCache, request: CacheRequest): CacheConfig {
  // No preset has an instruction cache, so its policy would otherwise be FIFO on a machine that is LRU throughout.
  const isBesideLru = which === INSTRUCTION_CACHE && config.caches[0]?.policy === 'lru';
  const policy = configOf(config, which)?.policy ?? (isBesideLru ? 'lru' : 'fifo');
  return cacheConfig(which === INSTRUCTION_CACHE ? 0 : which, { policy, ...request });
}

/** The configuration with one cache made anew or, given null, without it and the levels below. */
export function withCacheSetTo<Config extends CacheSystemConfig>(
  config: Config,
  which: WhichCache,
  request: CacheRequest | null,
): Config {
  const cache = request && requested(config, which, request);
  if (which === INSTRUCTION_CACHE) return { ...config, instructionCache: cache };
  const caches = config.caches.slice(0, cache ? undefined : which);
  if (cache && which > caches.length) {
    const above = levelName(caches.length);
    throw new Refusal(`${levelName(which)} needs an ${above} above it; first init cache ${above} SIZE BLOCK WAYS.`);
  }
  if (cache) caches[which] = cache;
  return { ...config, caches, instructionCache: caches.length > 0 ? config.instructionCache : null };
}

export function initCache(machine: Machine, which: WhichCache, request: CacheRequest | null): void {
  rebuild(machine, withCacheSetTo(machine.config, which, request), 'caches');
}

export function replaceCaches(machine: Machine, requests: readonly CacheRequest[]): void {
  const { config } = machine;
  const caches = requests.map((request, level) => requested(config, level, request));
  rebuild(machine, { ...config, caches, instructionCache: null }, 'caches');
}

/** Sets the policy of one cache or, given null, of all. */
export function setCachePolicy(machine: Machine, which: WhichCache | null, policy: CachePolicy): void {
  const { config } = machine;
  if (config.caches.length === 0) throw missing(which ?? 0);
  adjust(
    machine,
    which === null ? withCachePolicy(config, policy) : withCache(config, which, { policy }),
    'cache-policy',
  );
}

export function initCores(
  machine: Machine,
  cores: number,
  protocol: ProtocolName = CACHE_SYSTEM_DEFAULTS.protocol,
): void {
  rebuild(machine, { ...machine.config, cores, coresAreSet: true, protocol }, 'cores');
}

function noSuchCore(core: number, cores: number): Refusal {
  const there = cores === 1 ? 'this machine has only core 0' : `the cores are 0 to ${cores - 1}`;
  return new Refusal(`There is no core ${core}: ${there}. init cores N makes more.`);
}

export function switchCore({ config, caches }: Machine, core: number): void {
  if (core >= config.cores) throw noSuchCore(core, config.cores);
  caches.runOn(core);
}

/** For a trace that names cores: makes sure of this many, and keeps contents and counters. */
export function growCores(machine: Machine, cores: number): void {
  const { config } = machine;
  if (cores > config.cores) {
    if (config.coresAreSet) throw noSuchCore(cores - 1, config.cores);
    adjust(machine, { ...machine.config, cores }, 'cores');
  }
  if (!config.coresAreSet) machine.caches.openBus();
}

export function takeNamedCore(machine: Machine, core: number): void {
  growCores(machine, core + 1);
  switchCore(machine, core);
}

export type CacheChange = 'caches' | 'cache-policy' | 'cores';
