import { ALLOCATOR_NAMES } from '../../core/heap/allocators';
import { ALLOCATOR_CHOICES } from '../commands/heap';
import { type Setting, setting } from '../setting';

export const HEAP_SETTINGS: readonly Setting[] = [
  setting(
    { key: 'min-block', value: 'BYTES' },
    (args) => args.size('smallest block size'),
    (minBlock, { heap }) => ({ heap: { ...heap, minBlock } }),
  ),
];

export const HEAP_VARIATIONS: readonly Setting[] = [
  setting(
    { key: 'allocator', value: 'NAME', offers: ALLOCATOR_NAMES },
    (args) => args.choice('allocator', ALLOCATOR_CHOICES),
    (allocator, { heap }) => ({ heap: { ...heap, allocator } }),
  ),
  ...Object.entries(ALLOCATOR_CHOICES).map(([key, allocator]) =>
    setting(
      { key },
      () => allocator,
      (_, { heap }) => ({ heap: { ...heap, allocator } }),
    ),
  ),
];
