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
 * It only saves calls and guessed branches: L1's counting is done here in bulk, and all else goes the usual way.
 */
export function runBurst(caches: Hierarchy, { length, kinds, subjects, sizes }: Burst, first: number): number {
  const [level] = caches.levels;
  if (!level?.config.writeBack || level.classifier !== null || caches.events.listening) return first;
  const { store, blockSize, counts } = level;
  const { writeAllocate } = level.config;
  let writes = 0;
  let misses = 0;
  let writeMisses = 0;
  let index = first;
  for (; index < length; index++) {
    const write = kinds[index];
    const address = subjects[index];
    const size = sizes[index];
    const block = level.blockOf(address);
    if (write > 1 || size < 1 || address - block * blockSize + size > blockSize) break;
    const slot = store.find(block);
    if (slot >= 0) {
      store.touch(store.setOf(block), slot);
      level.addDirt(slot, write);
    } else {
      if (!writeAllocate && write === 1) break;
      caches.deepest = 0;
      caches.fill(level, block, write === 1, size);
      caches.served[caches.deepest]++;
      misses++;
      writeMisses += write;
    }
    writes += write;
  }
  const accesses = index - first;
  counts.reads += accesses - writes;
  counts.writes += writes;
  counts.readMisses += misses - writeMisses;
  counts.writeMisses += writeMisses;
  caches.served[0] += accesses - misses;
  caches.cycles += accesses * level.config.latency;
  return index;
}
