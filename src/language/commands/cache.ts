import { CACHE_POLICY_NAMES, type CacheConfig } from '../../core/cache/config';
import { flush } from '../../core/cache/upkeep';
import { type CacheRequest, initCache, replaceCaches, setCachePolicy } from '../../core/configure/caches';
import { type Arguments, type Choices, choicesOf } from '../arguments';
import { type Command, change } from '../command';
import { parseNumber } from '../values';

export const LEVELS: Choices<number> = { l1: 0, l2: 1, l3: 2, 1: 0, 2: 1, 3: 2 };
const LEVEL_NAMES = ['l1', 'l2', 'l3'];

const OPTIONS: Choices<Partial<CacheConfig>> = {
  ...Object.fromEntries(CACHE_POLICY_NAMES.map((policy) => [policy, { policy }])),
  'write-back': { writeBack: true },
  'write-through': { writeBack: false },
  'write-allocate': { writeAllocate: true },
  'no-write-allocate': { writeAllocate: false },
};

function parseWays(args: Arguments): number | 'full' {
  if (args.maybe({ full: true })) return 'full';
  return parseNumber(args.word('number of ways (or full)').replace(/-?ways?$/i, ''), 'number of ways');
}

/** SIZE BLOCK WAYS and the options after them, up to the next number. */
function parseCacheRequest(args: Arguments): CacheRequest {
  let request: CacheRequest = {
    size: args.size('cache size'),
    blockSize: args.size('block size'),
    ways: parseWays(args),
  };
  while (!args.done && !/^\d/.test(args.peek())) {
    const latency = args.keyed('latency');
    const option = latency === undefined ? args.maybe(OPTIONS) : { latency: parseNumber(latency, 'latency') };
    if (!option) throw args.unknown('cache option', { ...OPTIONS, 'latency=N': {} });
    request = { ...request, ...option };
  }
  return request;
}

function parseAllLevels(args: Arguments) {
  const requests = [parseCacheRequest(args)];
  while (!args.done) requests.push(parseCacheRequest(args));
  return change((machine) => replaceCaches(machine, requests));
}

export const CACHE_COMMANDS: readonly Command[] = [
  {
    name: 'init cache',
    usage: 'LEVEL SIZE BLOCK WAYS [OPTION...]',
    summary: 'make a cache level; init cache LEVEL off removes it and those below',
    example: 'init cache l1 128 16 2 lru write-through',
    details: [
      'WAYS is a count or full. Options: fifo, lru, lfu, plru or random; write-back or write-through; write-allocate or no-write-allocate; latency=N.',
      'A policy left out is the one that the level had before, else fifo.',
    ],
    spellings: ['cache configure'],
    dialects: { 'cache init': parseAllLevels },
    offers: [LEVEL_NAMES, ['off'], [], ['full'], [...Object.keys(OPTIONS), 'latency=']],
    parse(args) {
      const level = args.choice('cache level', LEVELS);
      const request = args.maybe({ off: true }) ? null : parseCacheRequest(args);
      return change((machine) => initCache(machine, level, request));
    },
  },
  {
    name: 'set cache',
    usage: '[LEVEL] POLICY',
    summary: 'choose fifo, lru, lfu, plru or random, and keep the contents',
    example: 'set cache l1 lru',
    spellings: ['set cache policy'],
    offers: [[...LEVEL_NAMES, ...CACHE_POLICY_NAMES], CACHE_POLICY_NAMES],
    parse(args) {
      const level = args.maybe(LEVELS) ?? null;
      args.maybe({ policy: true });
      const policy = args.choice('cache policy', choicesOf(CACHE_POLICY_NAMES));
      return change((machine) => setCachePolicy(machine, level, policy));
    },
  },
  {
    name: 'flush',
    usage: '',
    summary: 'write every dirty line down, and keep it',
    example: 'flush',
    parse: () => change((machine) => flush(machine.caches)),
  },
];
