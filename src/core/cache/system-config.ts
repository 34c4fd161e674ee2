import { type CacheConfig, checkCaches } from './config';

/** The caches' share of a machine's configuration. */
export interface CacheSystemConfig {
  readonly caches: readonly CacheConfig[];
}

export const CACHE_SYSTEM_DEFAULTS: CacheSystemConfig = { caches: [] };

export function checkCacheSystem({ caches }: CacheSystemConfig): void {
  checkCaches(caches);
}
