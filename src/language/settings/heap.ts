import { type Setting, setting } from '../setting';

export const HEAP_SETTINGS: readonly Setting[] = [
  setting(
    { key: 'min-block', value: 'BYTES' },
    (args) => args.size('smallest block size'),
    (minBlock, { heap }) => ({ heap: { ...heap, minBlock } }),
  ),
];
