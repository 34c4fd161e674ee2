import { type AccessKind, FETCH } from './access-kind';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';

/** Accesses side by side in typed arrays. A kind that is no `AccessKind` ends a burst. */
export interface Burst {
  readonly length: number;
  readonly kinds: Uint8Array;
  readonly subjects: Float64Array;
  readonly sizes: Float64Array;
  /** Without it, all are the running core's. */
  readonly cores?: Uint8Array | null;
}

/** A larger access, or one at a higher address, needs its limits checked. */
const LARGEST = 4096;
const HIGHEST = 2 ** 53 - LARGEST;

/** Runs accesses from `first` on, and returns the index of the first that it leaves to the caller. */
export function runBurst(caches: Hierarchy, { length, kinds, subjects, sizes, cores }: Burst, first: number): number {
  if (caches.top === null || caches.events.listening) return first;
  let index = first;
  for (; index < length; index++) {
    const kind = kinds[index] as AccessKind;
    const address = subjects[index];
    const size = sizes[index];
    if (kind > FETCH || size < 1 || size > LARGEST || address > HIGHEST) break;
    if (cores) {
      if (cores[index] >= caches.l1s.length) break;
      caches.runOn(cores[index]);
    }
    const cache = caches.firstFor(kind) as CacheLevel;
    if (cache.blockOf(address) === cache.blockOf(address + size - 1))
      caches.accessFirstBlock(cache, address, size, kind);
    else caches.access(address, size, kind);
  }
  return index;
}
