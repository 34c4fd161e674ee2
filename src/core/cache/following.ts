// How the caches take on a configuration that keeps contents and counters.

import type { Machine } from '../machine';

export function cachesFollow({ caches, config }: Machine): void {
  caches.follow(config);
}
