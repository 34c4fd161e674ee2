// Random commands, most of them legal, for small machines on which things collide.

import fc from 'fast-check';

const oneOf = (...words) => fc.constantFrom(...words);
const words = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '));
const upTo = (max, min = 0) => fc.integer({ min, max });
const name = oneOf('A', 'B', 'C', 'D');
const place = fc.oneof(
  upTo(1030),
  fc.tuple(name, upTo(60)).map(([block, offset]) => `${block}+${offset}`),
);
const cachePolicy = oneOf('fifo', 'lru', 'lfu', 'plru', 'random');
const pagingPolicy = oneOf('fifo', 'lru', 'lfu', 'clock', 'random', 'opt');
const allocator = oneOf('first', 'best', 'worst', 'next', 'buddy');

const work = fc.oneof(
  { weight: 3, arbitrary: words(name, '= malloc', upTo(300, 1)) },
  words('free', fc.oneof(name, upTo(6))),
  words('realloc', name, upTo(400, 1)),
  { weight: 3, arbitrary: words(oneOf('read', 'write'), place, oneOf('', '', 4, 40)) },
  words('scan', place, upTo(6, 1), oneOf(1, 16, 64), oneOf('', 'write')),
  words(
    'pages',
    fc.array(oneOf(0, 1, '2w', 3, 4, '5w'), { minLength: 1, maxLength: 6 }).map((pages) => pages.join(' ')),
  ),
  oneOf('flush', 'compact', 'process 2', 'process 1', 'cache access 0x12345 w'),
);

const configuring = fc.oneof(
  words('init memory', oneOf(1024, 1000, 512, 16, '8G'), fc.oneof(fc.constant(''), allocator)),
  words('set allocator', allocator),
  words(
    'init cache',
    oneOf('l1', 'l2', 'l3'),
    oneOf('32 16 1', '64 8 2', '128 16 full', '96 16 3', '4K 16 16'),
    cachePolicy,
    oneOf('', 'write-through', 'no-write-allocate'),
  ),
  words('set cache', cachePolicy),
  {
    weight: 2,
    arbitrary: words(
      'init vm',
      oneOf('frames=2', 'frames=3 tlb=0', 'frames=3 levels=2 tlb=2', 'pages=4096 frames=40 levels=4'),
      pagingPolicy,
    ),
  },
  words('set paging', pagingPolicy),
  oneOf(
    'reset',
    'preset mixed',
    'init vm off',
    'init cache l2 off',
    'init cache l1 off',
    'set min-block 16',
    'set seed 5',
  ),
  oneOf('set touch-on-alloc on', 'set invalidate-on-free off', 'set tlb-flush on', 'set radix dec'),
);

export const command = fc
  .oneof({ weight: 5, arbitrary: work }, configuring)
  .map((text) => text.replace(/ +/g, ' ').trim());

export const commands = (maxLength = 40) => fc.array(command, { maxLength, size: 'max' });
