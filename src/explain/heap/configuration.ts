import type { MachineConfig } from '../../core/config';
import { bytes } from '../format';
import type { ChangeWords } from '../sentences';

export const describeHeap = ({ heap }: MachineConfig) => `${bytes(heap.size)} heap, ${heap.allocator}`;

export const HEAP_CHANGES: ChangeWords = {
  memory: (config) => `New memory: ${describeHeap(config)}`,
  allocator: ({ heap }) => `The allocator is now ${heap.allocator}`,
  'setting min-block': ({ heap }) => `min-block is now ${bytes(heap.minBlock)}`,
};
