import { type Setting, setting } from '../setting';

export const CACHE_SETTINGS: readonly Setting[] = [
  setting(
    { key: 'bus-latency', value: 'CYCLES' },
    (args) => args.number('latency in cycles'),
    (busLatency) => ({ busLatency }),
  ),
];
