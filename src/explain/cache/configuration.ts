import { PROTOCOLS } from '../../core/cache/coherence/protocols';
import { type CacheConfig, INSTRUCTION_CACHE, levelName, setsOf, waysOf } from '../../core/cache/config';
import type { MachineConfig } from '../../core/config';
import { bytes, counted } from '../format';
import type { ChangeWords } from '../sentences';

export function associativity(cache: CacheConfig): string {
  if (waysOf(cache) === 1) return 'direct-mapped';
  return setsOf(cache) === 1 ? 'fully associative' : `${waysOf(cache)}-way`;
}

export function writePolicy({ writeBack, writeAllocate }: CacheConfig): string {
  return `${writeBack ? 'write-back' : 'write-through'}${writeAllocate ? '' : ', no-write-allocate'}`;
}

/** The options that are off unless asked for, as they are typed. */
export function optionsOf({ prefetch, distance, victimFirst, inclusive }: CacheConfig): string[] {
  return [
    ...(prefetch ? [`prefetch=${prefetch}${distance === 1 ? '' : ` distance=${distance}`}`] : []),
    ...(victimFirst ? ['victim-first'] : []),
    ...(inclusive ? ['inclusive'] : []),
  ];
}

export function describeCache(cache: CacheConfig, name: string): string {
  const shape = `${counted(setsOf(cache), 'set')} × ${counted(waysOf(cache), 'way')} × ${bytes(cache.blockSize)}`;
  const writes = name.endsWith(INSTRUCTION_CACHE) ? [] : [writePolicy(cache)];
  return `${name}: ${bytes(cache.size)} = ${[shape, cache.policy, ...writes, ...optionsOf(cache)].join(', ')}`;
}

function namedCaches({ caches, instructionCache }: MachineConfig) {
  const levels = caches.map((cache, level) => ({ cache, name: levelName(level) }));
  return instructionCache ? [{ cache: instructionCache, name: INSTRUCTION_CACHE }, ...levels] : levels;
}

const describeCores = ({ cores, protocol }: MachineConfig) => `${cores} cores under ${PROTOCOLS[protocol].title}`;

export function describeCaches(config: MachineConfig): string {
  const caches = namedCaches(config).map(({ cache, name }) => describeCache(cache, name));
  return [...(config.cores > 1 ? [describeCores(config)] : []), ...caches].join('; ') || 'no caches';
}

export const CACHE_CHANGES: ChangeWords = {
  caches: (config) => (config.caches.length > 0 ? describeCaches(config) : 'No caches: every access goes to memory'),
  'cache-policy': (config) =>
    `Policy: ${namedCaches(config)
      .map(({ cache, name }) => `${name} ${cache.policy}`)
      .join(', ')}; contents kept`,
  cores: (config) =>
    config.cores === 1 ? 'One core, and no bus' : `${describeCores(config)}, each with its own L1 on a snooping bus`,
};
