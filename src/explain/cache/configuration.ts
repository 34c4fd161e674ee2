import { type CacheConfig, levelName, setsOf, waysOf } from '../../core/cache/config';
import type { MachineConfig } from '../../core/config';
import { bytes, counted } from '../format';
import type { ChangeWords } from '../sentences';

export function associativity(cache: CacheConfig): string {
  if (waysOf(cache) === 1) return 'direct-mapped';
  return setsOf(cache) === 1 ? 'fully associative' : `${waysOf(cache)}-way`;
}

export function writePolicy({ writeBack, writeAllocate }: CacheConfig): string {
  return `${writeBack ? 'write-back' : 'write-through'}${writeAllocate ? '' : ', no-write-allocate'}`;
}

export function describeCache(cache: CacheConfig, level: number): string {
  const shape = `${counted(setsOf(cache), 'set')} × ${counted(waysOf(cache), 'way')} × ${bytes(cache.blockSize)}`;
  return `${levelName(level)}: ${bytes(cache.size)} = ${shape}, ${cache.policy}, ${writePolicy(cache)}`;
}

export const describeCaches = ({ caches }: MachineConfig) => caches.map(describeCache).join('; ') || 'no caches';

export const CACHE_CHANGES: ChangeWords = {
  caches: (config) => (config.caches.length > 0 ? describeCaches(config) : 'No caches: every access goes to memory'),
  'cache-policy': ({ caches }) =>
    `Policy: ${caches.map(({ policy }, level) => `${levelName(level)} ${policy}`).join(', ')}; contents kept`,
};
