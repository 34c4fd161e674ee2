// How the caches take on a configuration that keeps contents and counters.

import type { Machine } from '../machine';

export function cachesFollow({ caches, config }: Machine): void {
  for (const level of caches.levels) level.follow(config.caches[level.index], config.seed);
  caches.memoryLatency = config.memoryLatency;
}
