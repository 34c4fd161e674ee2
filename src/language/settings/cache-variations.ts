// The caches' and the cores' words of `whatif`.

import { PROTOCOL_NAMES } from '../../core/cache/coherence/protocols';
import { CACHE_POLICY_NAMES, type CacheConfig } from '../../core/cache/config';
import type { Vary } from '../../core/config';
import { nameOfCache, type WhichCache, withCache, withCacheSetTo } from '../../core/configure/caches';
import { quoted, Refusal } from '../../core/refusal';
import { listed } from '../../explain/format';
import { Arguments, choicesOf } from '../arguments';
import { CACHE_FLAGS, CACHE_KEYS, choiceIn, NAMED_CACHES, parseCacheRequest, parseWays } from '../cache-options';
import type { Variation, Variations } from '../command';
import { parseNumber, parseSize } from '../values';
import { squash } from '../words';

type Fields = Partial<CacheConfig>;

const isOn = (value: string) => choiceIn(value, 'value', { on: true, off: false });

const KEYS: Readonly<Record<string, (value: string) => Fields>> = {
  size: (value) => ({ size: parseSize(value, 'cache size') }),
  block: (value) => ({ blockSize: parseSize(value, 'block size') }),
  ways: (value) => ({ ways: parseWays(value) }),
  policy: (value) => ({ policy: choiceIn(value, 'cache policy', choicesOf(CACHE_POLICY_NAMES)) }),
  ...CACHE_KEYS,
  'victim-first': (value) => ({ victimFirst: isOn(value) }),
  inclusive: (value) => ({ inclusive: isOn(value) }),
};

const OPTIONS = [
  ...Object.keys(KEYS).flatMap((key) => (key in CACHE_FLAGS ? [] : `${key}=`)),
  ...Object.keys(CACHE_FLAGS).filter((flag) => !CACHE_FLAGS[flag].policy),
];

const variation = (text: string, apply: Vary): Variation => ({ part: 'cache', text, apply });
const spelled = (word: string, names: object) => Object.keys(names).find((name) => squash(name) === squash(word));

function readOption(key: string, value: string | null): { text: string; fields: Fields } | null {
  const name = spelled(key, value === null ? CACHE_FLAGS : KEYS);
  if (name === undefined) return null;
  if (value === null) return { text: CACHE_FLAGS[name].policy ? `policy=${name}` : name, fields: CACHE_FLAGS[name] };
  if (value === '') throw new Refusal(`${name}= needs a value after it; help init cache lists the options.`);
  return { text: `${name}=${value}`, fields: KEYS[name](value) };
}

function optionOf(which: WhichCache | undefined, key: string, value: string | null): Variation | null {
  const option = readOption(key, value);
  if (!option) return null;
  const cache = which ?? ('inclusive' in option.fields ? 1 : 0);
  return variation(`${nameOfCache(cache).toLowerCase()}.${option.text}`, (config) =>
    withCache(config, cache, option.fields),
  );
}

/** `l2=off`, or `l1i=1K:16:2` as the flags have it. */
function wholeCache(key: string, value: string): Variation {
  if (!/^off$|:.+:/i.test(value)) throw new Refusal(`${key}= takes off or SIZE:BLOCK:WAYS, as in ${key}=128:16:2.`);
  const args = new Arguments(value.split(':'), 0, value);
  const request = args.maybe({ off: true }) ? null : parseCacheRequest(args);
  args.end();
  return variation(`${key}=${value}`, (config) => withCacheSetTo(config, NAMED_CACHES[key], request));
}

function ofCores(key: string, value: string | null): Variation | null {
  if (key === 'cores' && value !== null) {
    const cores = parseNumber(value, 'number of cores');
    return variation(`cores=${cores}`, (config) => ({ ...config, cores, coresAreSet: true }));
  }
  const protocol =
    key === 'protocol' && value !== null
      ? choiceIn(value, 'protocol', choicesOf(PROTOCOL_NAMES))
      : PROTOCOL_NAMES.find((name) => name === key && value === null);
  return protocol ? variation(`protocol=${protocol}`, (config) => ({ ...config, protocol })) : null;
}

export const CACHE_VARIATIONS: Variations = {
  offers: [
    ...Object.keys(NAMED_CACHES).flatMap((name) => OPTIONS.map((option) => `${name}.${option}`)),
    'cores=',
    'protocol=',
  ],
  read(key, value) {
    const [, name, option] = /^(l\di?)(?:\.(.*))?$/.exec(key) ?? [];
    if (name === undefined) return ofCores(key, value) ?? optionOf(undefined, key, value);
    const which = choiceIn(name, 'cache level', NAMED_CACHES);
    if (option === undefined) return wholeCache(name, value ?? '');
    const known = optionOf(which, option, value);
    if (known) return known;
    throw new Refusal(`${quoted(option)} is no setting of a cache; after ${name}. use ${listed(OPTIONS, 'or')}.`);
  },
};
