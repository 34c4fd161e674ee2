// Where nobody listens and no level acts on those above it, a level only turns one stream of requests into another.
// A trace can then go through the levels one after another, some thousand accesses at a time.

import { BUFFERED, type Direction, WRITE } from './access-kind';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import { Requests } from './requests';
import { isSteady, runSteadily } from './steady';
import { lookUp } from './traffic';

/** What each level has asked for. They are empty between bursts, so all machines can share them. */
export const REQUESTS_FROM = [new Requests(), new Requests(), new Requests()];

/** Whether the levels below L1 can answer later. Blocks must not shrink, so that a request is one lookup. */
export function canDefer({ all, events }: Hierarchy): boolean {
  const canWait = ({ isIncluded, hasGivenBytes, below, blockSize }: CacheLevel) =>
    !isIncluded && !hasGivenBytes && (below === null || below.blockSize >= blockSize);
  return events.occasion === null && all.every(canWait);
}

function answer(caches: Hierarchy, cache: CacheLevel, requests: Requests): void {
  const { length, kinds, subjects, sizes } = requests;
  const down = REQUESTS_FROM[cache.index];
  caches.deferred = down;
  for (let index = 0; index < length; index++) {
    if (isSteady(cache)) index = runSteadily(cache, requests, index, length, down);
    if (index === length) break;
    caches.buffered = kinds[index] < BUFFERED ? 0 : 1;
    lookUp(caches, cache, subjects[index], sizes[index], (kinds[index] & WRITE) as Direction, 'fetch');
  }
  caches.buffered = 0;
}

/** Lets the levels below L1 answer what it has asked. Until then, L1 counted as having served every access. */
export function answerRequests(caches: Hierarchy): void {
  const { levels, served, deferred } = caches;
  let { cycles } = caches;
  for (let level = 1; level <= levels.length; level++) {
    const requests = REQUESTS_FROM[level - 1];
    const cache = levels.at(level);
    served[level - 1] -= requests.awaited;
    served[level] += requests.awaited;
    cycles += requests.awaited * (cache?.config.latency ?? caches.memoryLatency);
    if (cache) answer(caches, cache, requests);
    requests.clear();
  }
  caches.cycles = cycles;
  caches.deferred = deferred;
}
