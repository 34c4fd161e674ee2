// The words of `whatif`. The rows of `compare` and the points of `sweep` are named in them too.

import { CACHE_POLICY_NAMES } from '../core/cache/config';
import { withCachePolicy } from '../core/cache/system-config';
import { PAGING_POLICY_NAMES } from '../core/paging/config';
import { quoted } from '../core/refusal';
import { Arguments, choicesOf, Question } from './arguments';
import type { Variation, Variations } from './command';
import { CACHE_VARIATIONS } from './settings/cache-variations';
import { HEAP_SETTINGS } from './settings/heap';
import { HEAP_VARIATIONS } from './settings/heap-variations';
import { PAGING_SETTINGS } from './settings/paging';
import { PAGING_VARIATIONS } from './settings/paging-options';
import { SETTINGS } from './settings/table';
import { Misuse } from './values';
import { nearest, squash } from './words';

/** Every key of `set`. A switch that stands alone is turned on. */
const SETTING_VARIATIONS: Variations = {
  offers: SETTINGS.map(({ key }) => `${key}=`),
  read(key, value) {
    const setting = SETTINGS.find((known) => squash(known.key) === squash(key));
    if (!setting) return null;
    const written = value ?? (setting.offers?.includes('on') ? 'on' : null);
    const args = new Arguments(written === null ? [] : [written], 0, written ?? '');
    const apply = setting.read(args);
    const part = HEAP_SETTINGS.includes(setting) ? 'heap' : PAGING_SETTINGS.includes(setting) ? 'paging' : 'machine';
    return { part, text: `${setting.key}=${written}`, apply };
  },
};

/** `caches=lru` sets the policy of every level, as a row of `compare caches` does. */
const ALL_LEVELS: Variations = {
  offers: ['caches='],
  read(key, value) {
    if (key !== 'caches' || value === null) return null;
    const policy = new Arguments([value], 0, value).choice('cache policy', choicesOf(CACHE_POLICY_NAMES));
    return { part: 'cache', text: `caches=${policy}`, apply: (config) => withCachePolicy(config, policy) };
  },
};

const PARTS = [HEAP_VARIATIONS, CACHE_VARIATIONS, ALL_LEVELS, PAGING_VARIATIONS];

const POLICIES = [...CACHE_POLICY_NAMES, ...PAGING_POLICY_NAMES];

export const VARIATION_OFFERS = [
  ...new Set([...POLICIES, ...[...PARTS, SETTING_VARIATIONS].flatMap(({ offers }) => offers)]),
];

/** At least one. */
export function meaningsOf(word: string): Variation[] {
  const [written, value = null] = word.split(/=(.*)/);
  const key = written.toLowerCase();
  try {
    const meanings = PARTS.flatMap((part) => part.read(key, value) ?? []);
    const setting = meanings.length === 0 && SETTING_VARIATIONS.read(key, value);
    if (meanings.length > 0 || setting) return setting ? [setting] : meanings;
  } catch (error) {
    if (!(error instanceof Question)) throw error;
  }
  if (!value && VARIATION_OFFERS.includes(`${key}=`)) throw new Misuse(`${key} needs a value, as in ${key}=VALUE.`);
  const guess = nearest(value === null ? key : `${key}=`, VARIATION_OFFERS);
  throw new Misuse(`${quoted(word)} is no setting; ${guess ? `did you mean ${guess}?` : 'help whatif lists them.'}`);
}
