import { type Setting, setting, switchSetting } from '../setting';
import { CACHE_SETTINGS } from './cache';
import { HEAP_SETTINGS } from './heap';
import { PAGING_SETTINGS } from './paging';

const RADIXES = { hex: 'hex', dec: 'dec', decimal: 'dec' } as const;

const latency = (key: string, field: 'memoryLatency' | 'diskLatency') =>
  setting(
    { key, value: 'CYCLES' },
    (args) => args.number('latency in cycles'),
    (cycles) => ({ [field]: cycles }),
  );

/** The keys of `set`, which `whatif` takes too. */
export const SETTINGS: readonly Setting[] = [
  setting(
    { key: 'radix', value: 'hex|dec', offers: ['hex', 'dec'] },
    (args) => args.choice('radix', RADIXES),
    (radix) => ({ radix }),
  ),
  setting(
    { key: 'seed', value: 'N' },
    (args) => args.number('seed'),
    (seed) => ({ seed }),
  ),
  switchSetting('invalidate-on-free', (invalidateOnFree) => ({ invalidateOnFree })),
  switchSetting('touch-on-alloc', (touchOnAlloc) => ({ touchOnAlloc })),
  latency('memory-latency', 'memoryLatency'),
  latency('disk-latency', 'diskLatency'),
  ...HEAP_SETTINGS,
  ...CACHE_SETTINGS,
  ...PAGING_SETTINGS,
];
