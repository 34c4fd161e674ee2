import { share } from '../numbers';
import { splitIn } from './announce';
import { addressFields } from './config';
import { sumOf } from './counts';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';

/** What one cache of the level costs. Only a cache that can hold dirty lines needs a bit for that. */
function bitsOf({ config, sets, ways }: CacheLevel, addressBits: number, isWritten: boolean) {
  const { tag, set, offset } = addressFields(config, 0, addressBits);
  const flags = isWritten && config.writeBack ? 2 : 1;
  return { tag, index: set, offset, total: sets * ways * (8 * config.blockSize + tag + flags) };
}

/** One level, summed over the cores that each have it. */
function cacheFigures(peers: readonly CacheLevel[], cpuAccesses: number, addressBits: number, isWritten = true) {
  const [cache] = peers;
  const { name, sets, ways, config } = cache;
  const counts = sumOf(peers.map((peer) => peer.counts));
  const accesses = counts.reads + counts.writes;
  const misses = counts.readMisses + counts.writeMisses;
  const kind = (count: number) => (cache.classifier ? count : null);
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
    coherence: kind(counts.coherence),
    prefetch: config.prefetch,
    distance: config.distance,
    victimFirst: config.victimFirst,
    inclusive: config.inclusive,
    countedUnder: policiesOf(peers),
    bits: bitsOf(cache, addressBits, isWritten),
  };
}

/** `lru`, or `fifo→lru` if the policy changed while the figures were counted. */
export const policiesOf = (peers: readonly CacheLevel[]) =>
  peers
    .map(({ policies }) => policies)
    .reduce((most, each) => (each.length > most.length ? each : most))
    .join('→');

function coreFigures({ l1s, bus }: Hierarchy) {
  if (bus === null || l1s.length < 2) return null;
  return l1s.map(({ core, counts: { reads, writes, readMisses, writeMisses } }) => ({
    reads,
    writes,
    readMisses,
    writeMisses,
    ...bus.counts[core],
  }));
}

export function cacheSystemFigures(caches: Hierarchy, addressBits: number) {
  const { levels, l1s, instructionCaches, served } = caches;
  const accesses = served.reduce((sum, count) => sum + count);
  const names = [...levels.map((level) => level.name), 'memory'];
  const cores = coreFigures(caches);
  return {
    caches: levels.map((level) => cacheFigures(level.index === 0 ? l1s : [level], accesses, addressBits)),
    instructionCache:
      instructionCaches.length > 0 ? cacheFigures(instructionCaches, accesses, addressBits, false) : null,
    cores,
    protocol: (cores && caches.bus?.protocol.name) ?? null,
    servedBy: Object.fromEntries(names.map((name, level) => [name, served[level]])),
    accesses,
  };
}

const NO_LOOKUP = { set: null, tag: null, offset: null, hit: null, byte: null, states: null };

/** The caches' share of the report's `last`. `physical` is null for an access that reached no cache. */
export function lastLookup(caches: Hierarchy, physical: number | null) {
  const { address, kind, hit, byte } = caches.latest;
  const cache = caches.firstFor(kind);
  if (physical === null || address < 0 || cache === null) return NO_LOOKUP;
  const states = cache.hasPeers && cache.bus ? cache.bus.statesOf(cache.blockOf(address)) : null;
  return { ...splitIn(cache, address), hit, byte: byte < 0 ? null : byte, states };
}
