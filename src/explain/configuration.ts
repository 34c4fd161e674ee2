// The machine's configuration in words.

import { type CacheConfig, levelName, setsOf, waysOf } from '../core/cache/config';
import type { MachineConfig } from '../core/config';
import type { EventOf } from '../core/events';
import type { PagingConfig } from '../core/paging/config';
import { bytes, counted, grouped } from './format';

export function associativity(cache: CacheConfig): string {
  if (waysOf(cache) === 1) return 'direct-mapped';
  return setsOf(cache) === 1 ? 'fully associative' : `${waysOf(cache)}-way`;
}

export function writePolicy({ writeBack, writeAllocate }: CacheConfig): string {
  return `${writeBack ? 'write-back' : 'write-through'}${writeAllocate ? '' : ', no-write-allocate'}`;
}

export function describeCache(cache: CacheConfig, level: number): string {
  const shape = `${counted(setsOf(cache), 'set')} × ${counted(waysOf(cache), 'way')} × ${bytes(cache.blockSize)}`;
  return `${levelName(level)}: ${bytes(cache.size)} = ${shape}, ${cache.policy}, ${writePolicy(cache)}`;
}

export function describePaging({ pages, pageSize, frames, policy, tlbEntries, levels }: PagingConfig): string {
  const virtual = `${bytes(pages * pageSize)} virtual in ${counted(pages, 'page')} of ${bytes(pageSize)}`;
  const physical = `${bytes(frames * pageSize)} physical in ${counted(frames, 'frame')}`;
  const tlb = tlbEntries === 0 ? 'no TLB' : `TLB of ${tlbEntries}`;
  return `${virtual}, ${physical}; ${policy}, ${tlb}${levels > 1 ? `, ${levels} table levels` : ''}`;
}

const describeHeap = ({ heap }: MachineConfig) => `${bytes(heap.size)} heap, ${heap.allocator}`;

const describeCaches = ({ caches }: MachineConfig) => caches.map(describeCache).join('; ') || 'no caches';

const onOff = (on: boolean) => (on ? 'on' : 'off');

const SETTINGS: Record<string, (config: MachineConfig) => string> = {
  'min-block': ({ heap }) => bytes(heap.minBlock),
  'invalidate-on-free': (config) => onOff(config.invalidateOnFree),
  'touch-on-alloc': (config) => onOff(config.touchOnAlloc),
  'tlb-flush': (config) => onOff(config.tlbFlush),
  seed: (config) => `${config.seed}`,
  'memory-latency': (config) => `${grouped(config.memoryLatency)} cycles`,
  'disk-latency': (config) => `${grouped(config.diskLatency)} cycles`,
  radix: (config) => config.radix,
};

export function describeChange({ change, config }: EventOf<'configured'>): string {
  switch (change) {
    case 'machine':
      return `New machine: ${describeHeap(config)}; ${describeCaches(config)}`;
    case 'reset':
      return 'Reset: the same configuration, with all contents and counters cleared';
    case 'memory':
      return `New memory: ${describeHeap(config)}`;
    case 'allocator':
      return `The allocator is now ${config.heap.allocator}`;
    case 'caches':
      return config.caches.length > 0 ? describeCaches(config) : 'No caches: every access goes to memory';
    case 'cache-policy':
      return `Policy: ${config.caches.map(({ policy }, level) => `${levelName(level)} ${policy}`).join(', ')}; contents kept`;
    case 'paging':
      return config.paging ? `Paging on: ${describePaging(config.paging)}` : 'Paging off: addresses are physical';
    case 'paging-policy':
      return `The paging policy is now ${config.paging?.policy}; resident pages kept`;
    default: {
      const name = change.slice('setting '.length);
      return `${name} is now ${SETTINGS[name](config)}`;
    }
  }
}
