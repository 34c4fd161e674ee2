import { type AccessKind, FETCH } from './access-kind';
import { canHitQuietly, runQuietHits } from './coherence/quiet-hits';
import { answerRequests, canDefer, REQUESTS_FROM } from './deferring';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import type { Accesses } from './requests';
import { isSteady, runSteadily } from './steady';

/** A kind that is no `AccessKind` ends a burst. */
export interface Burst extends Accesses {
  readonly length: number;
  /** Without it, all are the running core's. */
  readonly cores?: Uint8Array | null;
}

/** A larger access, or one at a higher address, needs its limits checked. */
const LARGEST = 4096;
const HIGHEST = 2 ** 53 - LARGEST;
/** Few enough to stay in the real machine's cache until they are answered. */
const MOST_REQUESTS = 4096;

/** The index of the first access from `first` on that is not within one block of this size. */
function endOfSingles({ length, kinds, subjects, sizes }: Burst, first: number, blockSize: number): number {
  const room = Math.min(blockSize, LARGEST);
  for (let index = first; index < length; index++) {
    const size = sizes[index];
    const address = subjects[index];
    if (kinds[index] > FETCH || size < 1 || (address & (room - 1)) + size > room || address > HIGHEST) return index;
  }
  return length;
}

/** False if the access is left to the caller. */
function runOne(caches: Hierarchy, { kinds, subjects, sizes, cores, misses }: Burst, index: number): boolean {
  const kind = kinds[index] as AccessKind;
  const address = subjects[index];
  const size = sizes[index];
  if (kind > FETCH || size < 1 || size > LARGEST || address > HIGHEST) return false;
  if (cores) {
    if (cores[index] >= caches.l1s.length) return false;
    caches.runOn(cores[index]);
  }
  const cache = caches.firstFor(kind) as CacheLevel;
  const before = misses ? cache.misses : 0;
  if (cache.blockOf(address) === cache.blockOf(address + size - 1)) caches.accessFirstBlock(cache, address, size, kind);
  else caches.access(address, size, kind);
  if (misses) misses[index] = cache.misses - before;
  return true;
}

/** Runs accesses from `first` on, and returns the index of the first that it leaves to the caller. */
export function runBurst(caches: Hierarchy, burst: Burst, first: number): number {
  const { length } = burst;
  const { events, top } = caches;
  if (first >= length || burst.kinds[first] > FETCH || top === null || events.listening) return first;
  const [requests] = REQUESTS_FROM;
  const defers = canDefer(caches);
  const hasOneL1 = !burst.cores && caches.instructionCaches.length === 0;
  const hitsQuietly = defers && canHitQuietly(caches);
  caches.deferred = defers ? requests : null;
  let index = first;
  for (let singlesEnd = first; index < length; index++) {
    if (defers && hasOneL1 && isSteady(top)) {
      if (singlesEnd <= index) singlesEnd = endOfSingles(burst, index, top.blockSize);
      // The last one goes the usual way, which notes how it fared.
      const ran = index < singlesEnd - 1 ? runSteadily(top, burst, index, singlesEnd - 1, requests) - index : 0;
      caches.served[0] += ran;
      caches.cycles += ran * top.config.latency;
      index += ran;
    } else if (hitsQuietly) {
      if (singlesEnd <= index) singlesEnd = endOfSingles(burst, index, top.blockSize);
      index = runQuietHits(caches, burst, index, singlesEnd - 1);
    }
    if (!runOne(caches, burst, index)) break;
    if (requests.length > MOST_REQUESTS) answerRequests(caches);
  }
  if (defers) answerRequests(caches);
  caches.deferred = null;
  return index;
}
