import { CACHE_POLICY_NAMES } from '../../core/cache/config';
import { giveLine } from '../../core/cache/given';
import { flush } from '../../core/cache/upkeep';
import { initCache, replaceCaches, requireCache, setCachePolicy, type WhichCache } from '../../core/configure/caches';
import { physicalBits } from '../../core/machine';
import { quoted } from '../../core/refusal';
import { listed } from '../../explain/format';
import { type Arguments, type Choices, choicesOf } from '../arguments';
import { CACHE_OPTION_OFFERS, NAMED_CACHES, parseCacheRequest } from '../cache-options';
import { type Change, type Command, change } from '../command';
import { Misuse } from '../values';
import { CORE_COMMANDS } from './cores';

export const LEVELS: Choices<number> = { l1: 0, l2: 1, l3: 2, 1: 0, 2: 1, 3: 2 };

const CACHES: Choices<WhichCache> = { ...NAMED_CACHES, ...LEVELS };
const CACHE_NAMES = Object.keys(NAMED_CACHES);
const POLICIES = listed(CACHE_POLICY_NAMES, 'or');

function parseCache(args: Arguments, which: WhichCache): Change {
  const request = args.maybe({ off: true }) ? null : parseCacheRequest(args);
  return change((machine) => initCache(machine, which, request));
}

/** One named cache, or else all levels in a row. */
function parseCacheInit(args: Arguments): Change {
  const which = args.maybe(NAMED_CACHES);
  if (which !== undefined) return parseCache(args, which);
  const requests = [parseCacheRequest(args)];
  while (!args.done) requests.push(parseCacheRequest(args));
  return change((machine) => replaceCaches(machine, requests));
}

function parseByte(word: string): number {
  if (/^(0x)?[\da-f]{1,2}$/i.test(word)) return Number.parseInt(word, 16);
  throw new Misuse(`${quoted(word)} is no byte; write two hex digits for each, as in bytes 0B DE.`);
}

function parseLine(args: Arguments): Change {
  const which = args.choice('cache level', CACHES);
  const [set, tag] = [args.number('set'), args.number('tag')];
  const state = args.maybe(choicesOf(['dirty', 'invalid'] as const)) ?? 'clean';
  const words = args.maybe({ bytes: true }) ? [args.word('bytes (in hex)'), ...args.rest()] : [];
  const bytes = words.flatMap((word) => word.split(',')).map(parseByte);
  return change((machine) =>
    giveLine(machine.caches, requireCache(machine, which), { set, tag, state, bytes }, physicalBits(machine.config)),
  );
}

export const CACHE_COMMANDS: readonly Command[] = [
  {
    name: 'init cache',
    usage: 'LEVEL SIZE BLOCK WAYS [OPTION...]',
    summary: 'make a cache level; init cache LEVEL off removes it and those below',
    example: 'init cache l1 128 16 2 lru write-through',
    details: [
      'LEVEL is l1, l2, l3, or l1i for instructions. WAYS is a count or full.',
      `Options: ${POLICIES}; write-back or write-through; write-allocate or no-write-allocate; latency=N.`,
      'As caches are built: prefetch=always, miss or tagged, with distance=N; victim-first; inclusive.',
      'A policy left out is the one that the level had before, else fifo; a new l1i is lru if l1 is.',
    ],
    spellings: ['cache configure'],
    dialects: { 'cache init': parseCacheInit },
    offers: [CACHE_NAMES, ['off'], [], ['full'], CACHE_OPTION_OFFERS],
    parse: (args) => parseCache(args, args.choice('cache level', CACHES)),
  },
  {
    name: 'set cache',
    usage: '[LEVEL] POLICY',
    summary: `choose ${POLICIES}, and keep the contents`,
    example: 'set cache l1 lru',
    spellings: ['set cache policy'],
    offers: [[...CACHE_NAMES, ...CACHE_POLICY_NAMES], CACHE_POLICY_NAMES],
    parse(args) {
      const which = args.maybe(CACHES) ?? null;
      args.maybe({ policy: true });
      const policy = args.choice('cache policy', choicesOf(CACHE_POLICY_NAMES));
      return change((machine) => setCachePolicy(machine, which, policy));
    },
  },
  {
    name: 'flush',
    usage: '',
    summary: 'write every dirty line down, and keep it',
    example: 'flush',
    parse: () => change((machine) => flush(machine.caches)),
  },
  {
    name: 'line',
    usage: 'LEVEL SET TAG [dirty|invalid] [bytes HEX...]',
    summary: "put a given line in its set's next way, counting nothing",
    example: 'line l1 1 0x5 bytes 0B DE 18 4B',
    details: ['A read of a line with bytes says which byte it returns, until the line is written or replaced.'],
    offers: [CACHE_NAMES, [], [], ['dirty', 'invalid', 'bytes'], ['bytes'], []],
    parse: parseLine,
  },
  ...CORE_COMMANDS,
];
