import { share } from '../numbers';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';

function cacheFigures(level: CacheLevel, cpuAccesses: number) {
  const { name, sets, ways, accesses, misses, config, counts } = level;
  const kind = (count: number) => (level.classifier ? count : null);
  return {
    name,
    size: config.size,
    blockSize: config.blockSize,
    ways,
    sets,
    policy: config.policy,
    writeBack: config.writeBack,
    writeAllocate: config.writeAllocate,
    latency: config.latency,
    accesses,
    hits: accesses - misses,
    misses,
    hitRatio: share(accesses - misses, accesses),
    missRatio: share(misses, accesses),
    globalMissRatio: share(misses, cpuAccesses),
    ...counts,
    compulsory: kind(counts.compulsory),
    capacity: kind(counts.capacity),
    conflict: kind(counts.conflict),
  };
}

export function cacheSystemFigures({ levels, served }: Hierarchy) {
  const accesses = served.reduce((sum, count) => sum + count);
  const names = [...levels.map((level) => level.name), 'memory'];
  return {
    caches: levels.map((level) => cacheFigures(level, accesses)),
    servedBy: Object.fromEntries(names.map((name, level) => [name, served[level]])),
    accesses,
  };
}
