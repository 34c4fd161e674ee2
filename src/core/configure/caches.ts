// The commands that set the caches up.

import { type CacheConfig, type CachePolicy, type CacheShape, cacheConfig, levelName } from '../cache/config';
import type { Machine } from '../machine';
import { Refusal } from '../refusal';
import { adjust, asked, rebuild } from './apply';

export type CacheRequest = CacheShape & Partial<CacheConfig>;

function requested(machine: Machine, level: number, request: CacheRequest): CacheConfig {
  return cacheConfig(level, { policy: asked(machine).caches[level]?.policy ?? 'fifo', ...request });
}

/** Sets one level or, given null, removes it and those below. */
export function initCache(machine: Machine, level: number, request: CacheRequest | null): void {
  const caches = asked(machine).caches.slice(0, request ? undefined : level);
  if (request && level > caches.length) {
    const missing = levelName(caches.length);
    throw new Refusal(`${levelName(level)} needs an ${missing} above it; first init cache ${missing} SIZE BLOCK WAYS.`);
  }
  if (request) caches[level] = requested(machine, level, request);
  rebuild(machine, { ...asked(machine), caches }, 'caches');
}

export function replaceCaches(machine: Machine, requests: readonly CacheRequest[]): void {
  const caches = requests.map((request, level) => requested(machine, level, request));
  rebuild(machine, { ...asked(machine), caches }, 'caches');
}

/** Sets the policy of one level or, given null, of all. */
export function setCachePolicy(machine: Machine, level: number | null, policy: CachePolicy): void {
  const config = asked(machine);
  if ((level ?? 0) >= config.caches.length) {
    const name = levelName(level ?? 0);
    throw new Refusal(`This machine has no ${name}; make one with init cache ${name} SIZE BLOCK WAYS.`);
  }
  const caches = config.caches.map((cache, index) => ((level ?? index) === index ? { ...cache, policy } : cache));
  adjust(machine, { ...config, caches }, 'cache-policy');
}

export type CacheChange = 'caches' | 'cache-policy';
