// Random lines that vary a run.

import fc from 'fast-check';

export const twinSettings = fc.constantFrom(
  ...'lru fifo opt clock buddy best_fit allocator=worst_fit min-block=32 frames=2 frames=5 page=32 tlb=1'.split(' '),
  ...'l1.ways=1 l1.size=128 l1.block=8 l2.policy=lfu l1.write-through l2=off caches=plru cores=2'.split(' '),
  'paging=opt l1.policy=opt',
  'buddy frames=3',
  'touch-on-alloc memory-latency=7',
);

export const studyCommand = fc.oneof(
  twinSettings.map((settings) => `whatif ${settings}`),
  fc.constantFrom('whatif off', 'compare allocators', 'compare caches', 'compare paging', 'compare protocols'),
  fc.constantFrom('sweep frames 1..4', 'sweep size 32..128', 'sweep ways 1..4 l2', 'sweep block 8..32'),
);
