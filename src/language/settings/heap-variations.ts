import { ALLOCATOR_NAMES } from '../../core/heap/allocators';
import { Arguments } from '../arguments';
import type { Variations } from '../command';
import { ALLOCATOR_CHOICES } from '../commands/heap';

export const HEAP_VARIATIONS: Variations = {
  offers: ['allocator=', ...ALLOCATOR_NAMES],
  read(key, value) {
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
