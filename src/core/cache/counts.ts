/** What one cache counts. The report has the same keys. */
export class CacheCounts {
  reads = 0;
  writes = 0;
  readMisses = 0;
  writeMisses = 0;
  evictions = 0;
  writebacks = 0;
  invalidations = 0;
  bytesFetched = 0;
  bytesWritten = 0;
  compulsory = 0;
  capacity = 0;
  conflict = 0;
  coherence = 0;
  prefetches = 0;
  prefetchMisses = 0;
  usefulPrefetches = 0;
}

/** What the bus counts for one core. */
export class BusCounts {
  /** Copies lost to other cores. */
  invalidations = 0;
  flushes = 0;
  /** Misses that another cache served. */
  transfers = 0;
  busReads = 0;
  busReadsExclusive = 0;
  busUpgrades = 0;
  busUpdates = 0;
  trueSharing = 0;
  falseSharing = 0;
}

/** Key by key. There must be at least one. */
export function sumOf<Counts extends Record<keyof Counts, number>>([first, ...rest]: readonly Counts[]): Counts {
  const sum: Record<keyof Counts, number> = { ...first };
  for (const counts of rest) for (const key of Object.keys(sum) as Array<keyof Counts>) sum[key] += counts[key];
  return sum as Counts;
}
