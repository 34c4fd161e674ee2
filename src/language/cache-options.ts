// The words that describe a cache, for `init cache` and for `whatif` alike.

import { CACHE_POLICY_NAMES, type CacheConfig, INSTRUCTION_CACHE, PREFETCH_POLICIES } from '../core/cache/config';
import type { CacheRequest, WhichCache } from '../core/configure/caches';
import { Arguments, type Choices, choicesOf } from './arguments';
import { Misuse, parseNumber } from './values';

export const NAMED_CACHES: Choices<WhichCache> = { l1: 0, l1i: INSTRUCTION_CACHE, l2: 1, l3: 2 };

type Fields = Partial<CacheConfig>;

export const CACHE_FLAGS: Choices<Fields> = {
  ...Object.fromEntries(CACHE_POLICY_NAMES.map((policy) => [policy, { policy }])),
  'write-back': { writeBack: true },
  'write-through': { writeBack: false },
  'write-allocate': { writeAllocate: true },
  'no-write-allocate': { writeAllocate: false },
  'victim-first': { victimFirst: true },
  inclusive: { inclusive: true },
};

export const choiceIn = <Value>(word: string, what: string, choices: Choices<Value>) =>
  new Arguments([word], 0, word).choice(what, choices);

/** Options written `key=value`. */
export const CACHE_KEYS: Readonly<Record<string, (value: string) => Fields>> = {
  latency: (value) => ({ latency: parseNumber(value, 'latency') }),
  prefetch: (value) => ({
    prefetch: choiceIn(value, 'prefetch policy', { ...choicesOf(PREFETCH_POLICIES), off: null }),
  }),
  distance: (value) => ({ distance: parseNumber(value, 'prefetch distance') }),
};

export const CACHE_OPTION_OFFERS = [...Object.keys(CACHE_FLAGS), ...Object.keys(CACHE_KEYS).map((key) => `${key}=`)];

export function parseWays(word: string): number | 'full' {
  return /^full$/i.test(word) ? 'full' : parseNumber(word.replace(/-?ways?$/i, ''), 'number of ways');
}

function parseOption(args: Arguments): Fields {
  for (const [key, read] of Object.entries(CACHE_KEYS)) {
    const value = args.keyed(key);
    if (value !== undefined) return read(value);
  }
  const flag = args.maybe(CACHE_FLAGS);
  if (flag) return flag;
  throw args.unknown('cache option', { ...CACHE_FLAGS, 'latency=N': {}, 'prefetch=tagged': {}, 'distance=N': {} });
}

/** SIZE BLOCK WAYS and the options after them, up to the next number. */
export function parseCacheRequest(args: Arguments): CacheRequest {
  let request: CacheRequest = {
    size: args.size('cache size'),
    blockSize: args.size('block size'),
    ways: parseWays(args.word('number of ways (or full)')),
  };
  while (!args.done && !/^\d/.test(args.peek())) request = { ...request, ...parseOption(args) };
  if (request.distance !== undefined && request.prefetch === undefined) {
    throw new Misuse('distance says how far ahead to prefetch; add prefetch=always, miss or tagged.');
  }
  return request;
}
