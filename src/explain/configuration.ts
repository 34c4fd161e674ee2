// A change of the machine's configuration in words.

import type { EventOf } from '../core/events';
import { CACHE_CHANGES, describeCaches } from './cache/configuration';
import { grouped, onOff } from './format';
import { describeHeap, HEAP_CHANGES } from './heap/configuration';
import { PAGING_CHANGES } from './paging/configuration';
import type { ChangeWords } from './sentences';

const CHANGES: ChangeWords = {
  ...HEAP_CHANGES,
  ...CACHE_CHANGES,
  ...PAGING_CHANGES,
  machine: (config) => `New machine: ${describeHeap(config)}; ${describeCaches(config)}`,
  reset: () => 'Reset: the same configuration, with all contents and counters cleared',
  'setting invalidate-on-free': (config) => `invalidate-on-free is now ${onOff(config.invalidateOnFree)}`,
  'setting touch-on-alloc': (config) => `touch-on-alloc is now ${onOff(config.touchOnAlloc)}`,
  'setting seed': (config) => `seed is now ${config.seed}`,
  'setting memory-latency': (config) => `memory-latency is now ${grouped(config.memoryLatency)} cycles`,
  'setting disk-latency': (config) => `disk-latency is now ${grouped(config.diskLatency)} cycles`,
  'setting radix': (config) => `radix is now ${config.radix}`,
};

export function describeChange({ change, config }: EventOf<'configured'>): string {
  return CHANGES[change]?.(config) ?? `Changed the ${change}`;
}
