// Random commands for given states, processes and segments, on machines small enough for them to collide.

import fc from 'fast-check';
import { PAGING_POLICY_NAMES } from '../../src/core/paging/config';

const oneOf = (...words) => fc.constantFrom(...words);
const words = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(' ').trim());
const policy = oneOf(...PAGING_POLICY_NAMES);

const work = fc.oneof(
  { weight: 4, arbitrary: words('pages', oneOf('0 1w', '2w 3 0w', '[4, 5w, 1]', 'A Bw C')) },
  { weight: 2, arbitrary: words(oneOf('read', 'write', 'translate', 'fetch'), fc.nat(1030), oneOf('', '', 200)) },
  { weight: 2, arbitrary: words('process', oneOf(1, 2, 3)) },
  words('map', fc.nat(8), fc.nat(4), oneOf('', 'dirty')),
  words('tlb', fc.nat(8), oneOf('', 'invalid', 0, 2)),
  words('protect', oneOf(0, '1..2', '0..7'), oneOf('none', 'r', 'rw')),
  words('kill', oneOf(1, 2, 3)),
  oneOf('fork', 'fork', 'tick', 'reset counters', 'A = malloc 200', 'free A'),
  words('segment', fc.nat(3), oneOf(0, 300, 900), oneOf(0, 100, 256), oneOf('', 'down', 'r')),
  words(oneOf('read', 'write'), oneOf('0:20', '1:99', '3:250')),
);

const configuring = fc.oneof(
  {
    weight: 3,
    arbitrary: words(
      'init vm pages=8',
      oneOf(
        'frames=3 tlb=4 tlb-ways=2',
        'frames=4 window=3 tick=2 tlb-policy=fifo',
        'frames=40 tlb=6 tlb-ways=1 entry=4 levels=2',
      ),
      policy,
    ),
  },
  words('set paging', policy),
  oneOf('init segments 1K 4 2K', 'init segments 1K 1 1K', 'init segments off'),
);

export const addressSpaceCommand = fc.oneof({ weight: 10, arbitrary: work }, configuring);
