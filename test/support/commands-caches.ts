// Random commands for caches as they are built, given lines and cores.

import fc from 'fast-check';

export const cacheSetUp = fc.constantFrom(
  'init cores 2 msi',
  'init cores 4',
  'init cores 3 moesi',
  'init cores 3 dragon',
  'init cores 16',
  'init cores 1',
  'init cache l1i 32 16 1',
  'init cache l1i 64 8 2 prefetch=miss',
  'init cache l1i off',
  'init cache l1 64 16 2 prefetch=tagged',
  'init cache l1 32 8 1 prefetch=always distance=3 victim-first',
  'init cache l1 64 16 4 opt',
  'init cache l2 32 16 1 inclusive',
  'init cache l2 64 8 2 inclusive prefetch=miss',
  'set cache mru',
  'set bus-latency 5',
);

const onCore = fc
  .tuple(
    fc.nat(3),
    fc.constantFrom('read', 'write', 'write', 'fetch'),
    fc.constantFrom(0, 4, 16, 64, 'A', 'B+4'),
    fc.constantFrom(1, 4, 40),
  )
  .map((words) => `core ${words.join(' ')}`);

const given = fc
  .tuple(
    fc.constantFrom('l1', 'l1', 'l1i', 'l2'),
    fc.nat(2),
    fc.nat(3),
    fc.constantFrom('', ' dirty', ' invalid', ' bytes 0B DE 18 4B'),
  )
  .map(([level, set, tag, rest]) => `line ${level} ${set} ${tag}${rest}`);

export const cacheWork = fc.oneof(
  { weight: 4, arbitrary: onCore },
  given,
  fc.constantFrom('core 0', 'core 1', 'fetch 32'),
);
