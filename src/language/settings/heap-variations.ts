import { ALLOCATOR_NAMES } from '../../core/heap/allocators';
import { Arguments } from '../arguments';
import type { Variation, Variations } from '../command';
import { ALLOCATOR_CHOICES } from '../commands/heap';

/** No other part has a policy of this name, as the caches and paging have a fifo. */
const LIFO: Variation = {
  part: 'heap',
  text: 'free-list=lifo',
  apply: (config) => ({ ...config, heap: { ...config.heap, listOrder: 'lifo' } }),
};

export const HEAP_VARIATIONS: Variations = {
  offers: ['allocator=', ...ALLOCATOR_NAMES],
  read(key, value) {
    if (key === 'lifo' && value === null) return LIFO;
    if (value !== null && key !== 'allocator') return null;
    const args = new Arguments([value ?? key], 0, '');
    const allocator = value === null ? args.maybe(ALLOCATOR_CHOICES) : args.choice('allocator', ALLOCATOR_CHOICES);
    if (!allocator) return null;
    return {
      part: 'heap',
      text: `allocator=${allocator}`,
      apply: (config) => ({ ...config, heap: { ...config.heap, allocator } }),
    };
  },
};
