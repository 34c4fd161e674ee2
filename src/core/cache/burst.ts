import type { Hierarchy } from './hierarchy';

/** Accesses side by side in typed arrays. A kind is 0 for a read and 1 for a write; any other ends a burst. */
export interface Burst {
  readonly length: number;
  readonly kinds: Uint8Array;
  readonly subjects: Float64Array;
  readonly sizes: Float64Array;
}

/**
 * Runs accesses from `first` on, and returns the index of the first that it leaves to the caller.
 * It only saves calls and guessed branches: a plain hit in L1 is counted here, and all else goes the usual way.
 */
export function runBurst(caches: Hierarchy, { length, kinds, subjects, sizes }: Burst, first: number): number {
  const [level] = caches.levels;
  if (!level?.config.writeBack || level.classifier !== null || caches.events.listening) return first;
  const { store, blockSize } = level;
  let hits = 0;
  let writeHits = 0;
  let index = first;
  for (; index < length; index++) {
    const write = kinds[index];
    const address = subjects[index];
    const size = sizes[index];
    const block = level.blockOf(address);
    if (write > 1 || size < 1 || address - block * blockSize + size > blockSize) break;
    const slot = store.find(block);
    if (slot < 0) {
      caches.accessWithinBlock(level, block, address, size, write === 1);
      continue;
    }
    store.touch(store.setOf(block), slot);
    level.addDirt(slot, write);
    hits++;
    writeHits += write;
  }
  level.counts.reads += hits - writeHits;
  level.counts.writes += writeHits;
  caches.served[0] += hits;
  caches.cycles += hits * level.config.latency;
  return index;
}
