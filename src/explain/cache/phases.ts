import { levelName } from '../../core/cache/config';
import type { CacheEvent } from '../../core/cache/events';
import { hex } from '../../core/numbers';
import { holeAt } from '../heap/words';
import type { Sentences } from '../sentences';
import { addressSplit, below, invalidationCause, missReason } from './words';

export const CACHE_PHASES: Sentences<CacheEvent> = {
  'set-picked': (lookup, config) =>
    `${levelName(lookup.level)}: ${addressSplit(config, lookup)}, so look in set ${lookup.set}.`,
  'cache-hit': ({ level, tag, way, dirtied }) =>
    `${levelName(level)} compares tags: way ${way} has ${hex(tag)}, a hit.${dirtied ? ' The write makes the line dirty.' : ''}`,
  'cache-miss': (miss) =>
    `${levelName(miss.level)} compares tags: no way has ${hex(miss.tag)}, a miss. ${missReason(miss) ?? ''}`.trim(),
  'line-evicted': ({ level, set, way, tag, reason }) =>
    `${levelName(level)} set ${set} is full. The victim is tag ${hex(tag)} in way ${way}: ${reason}.`,
  'line-written-back': ({ level, tag }, config) =>
    `${levelName(level)}'s tag ${hex(tag)} is dirty, so it is written back to ${below(config, level)}.`,
  'line-filled': ({ level, set, way, tag, dirty }) =>
    `${levelName(level)} fills set ${set}, way ${way} with tag ${hex(tag)}${dirty ? ', and the write makes it dirty' : ''}.`,
  'line-invalidated': ({ level, set, tag, cause }) =>
    `${levelName(level)} drops tag ${hex(tag)} from set ${set}, because ${invalidationCause(cause)}.`,
  'write-forwarded': ({ level }, config) => `${levelName(level)} passes the write on to ${below(config, level)}.`,
  'memory-accessed': (access, config) => `Memory ${access.write ? 'stores' : 'supplies'} ${holeAt(config, access)}.`,
};
