// Random commands for the real heap: layouts, list orders, given holes, classes and slabs.

import fc from 'fast-check';

export const heapSetUp = fc.constantFrom(
  'init holes 100 300 200',
  'init holes 7 64 33 segregated',
  'init memory 1024 slab',
  'init memory 128 segregated',
  'set allocator segregated',
  'set allocator slab',
  'set slab-size 64',
  'set header 4',
  'set header 3',
  'set footer 4',
  'set align 8',
  'set min-hole 16',
  'set free-list lifo',
  'set free-list fifo',
  'set coalesce off',
);

export const heapWork = fc.constantFrom('coalesce', 'A = malloc 20', 'B = malloc 24', 'buddy alloc 9', 'read A+30');
