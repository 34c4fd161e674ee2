// The shortcut past `traffic.ts` for one core. Nearly all of a long trace meets a plain cache whose sets are full, and a loop
// that holds that cache's arrays itself takes half the time. It leaves every other case to `lookUp`, and a
// property test holds the two to the same state.

import { noteFill, noteUse } from '../replacement/history';
import { type Fifo, oldest, sendToBack } from '../replacement/queue';
import { grown } from '../store/grown';
import { bucketOf, chain, search, unchain } from '../store/slot-keys';
import { BUFFERED, READ, WRITE } from './access-kind';
import type { CacheLevel } from './level';
import { DIRTY } from './line-state';
import type { Accesses, Requests } from './requests';

/** The indices of the accesses that missed in the latest run. */
let missedAt = new Int32Array(0);

/** Whether `runSteadily` can take this cache, as it is now. */
export function isSteady({ bus, config, store }: CacheLevel): boolean {
  const { writeBack, writeAllocate, prefetch, victimFirst, policy } = config;
  const isPlain = writeBack && writeAllocate && prefetch === null && !victimFirst;
  return isPlain && (policy === 'lru' || policy === 'fifo') && bus === null && store.gapCount === 0;
}

/**
 * Runs accesses that each lie in one block, up to the first miss in a set that has room, and returns the index at
 * which it stopped. The caller counts the cycles.
 */
export function runSteadily(cache: CacheLevel, accesses: Accesses, from: number, to: number, down: Requests): number {
  down.reserve(2 * (to - from));
  missedAt = grown(missedAt, to - from);
  const missed = missedAt;
  const { kinds, subjects, sizes } = accesses;
  const { kinds: downKinds, subjects: downSubjects, sizes: downSizes } = down;
  const { store, counts, states, blockSize, blocksPerByte } = cache;
  const { rows, reached, setMask, ways, history } = store;
  const { keys, links, firstBucket, shift } = store.keys;
  const { links: queue, rowLength } = store.replacement as Fifo;
  const { cells } = history;
  const isLru = cache.config.policy === 'lru';
  let { now } = history;
  let sent = down.length;
  let writes = 0;
  let misses = 0;
  let writeMisses = 0;
  let writebacks = 0;
  let awaited = 0;
  let index = from;
  for (; index < to; index++) {
    const kind = kinds[index];
    const write = kind & WRITE;
    const block = Math.floor(subjects[index] * blocksPerByte);
    const bucket = bucketOf(block, firstBucket, shift);
    const row = (rows[block & setMask] - 1) | 0;
    const head = Math.imul(row, rowLength);
    let slot = search(keys, links, bucket, block);
    if (slot >= 0) {
      noteUse(cells, slot, ++now);
      states[slot] |= write;
      if (isLru) sendToBack(queue, head, row, slot);
    } else {
      if (row < 0 || reached[row] < ways) break;
      slot = oldest(queue, head, row);
      missed[misses++] = index;
      writeMisses += write;
      if (sizes[index] < blockSize || write === READ) {
        awaited += kind < BUFFERED ? 1 : 0;
        downKinds[sent] = kind & BUFFERED;
        downSubjects[sent] = block * blockSize;
        downSizes[sent++] = blockSize;
      }
      // The write-back is kept only if the victim is dirty, with no branch to guess.
      const dirty = states[slot] & DIRTY;
      downKinds[sent] = WRITE | BUFFERED;
      downSubjects[sent] = (keys[slot] - 1) * blockSize;
      downSizes[sent] = blockSize;
      sent += dirty;
      writebacks += dirty;
      states[slot] = write;
      unchain(links, slot);
      chain(links, bucket, slot);
      keys[slot] = block + 1;
      noteFill(cells, slot, ++now);
      sendToBack(queue, head, row, slot);
    }
    writes += write;
  }
  history.now = now;
  counts.writes += writes;
  counts.reads += index - from - writes;
  counts.writeMisses += writeMisses;
  counts.readMisses += misses - writeMisses;
  counts.evictions += misses;
  counts.writebacks += writebacks;
  counts.bytesWritten += writebacks * blockSize;
  counts.bytesFetched += (sent - down.length - writebacks) * blockSize;
  down.length = sent;
  down.awaited += awaited;
  if (accesses.misses) for (let miss = 0; miss < misses; miss++) accesses.misses[missed[miss]] = 1;
  cache.classifier?.observeRun(subjects, from, index, missed, misses, counts);
  if (misses > 0) cache.removals.note(0, null);
  return index;
}
