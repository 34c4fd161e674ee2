import type { CacheEvent } from '../../core/cache/events';
import type { EventOf } from '../../core/events';
import { hex } from '../../core/numbers';
import { address, capitalised } from '../format';
import { holeAt } from '../heap/words';
import { ownerText } from '../owners';
import type { Sentences } from '../sentences';
import type { Story } from '../story';
import { MESSAGE_MEANINGS, sharingSentence, supplierIn } from './bus-words';
import { below, bytesTitle, cacheTitle, invalidationCause } from './names';
import { addressSplit, missCause, missReason } from './words';

type LineEvent = EventOf<'line-evicted' | 'line-written-back' | 'line-filled' | 'line-invalidated'>;

const title = (event: Parameters<typeof cacheTitle>[0]) => capitalised(cacheTitle(event));

function ownedTag(story: Story, line: LineEvent): string {
  const owner = story.ownerOf(line);
  return `tag ${hex(line.tag)}${owner ? ` (${ownerText(owner)})` : ''}`;
}

function snoopedPhase(story: Story, snooped: EventOf<'line-snooped'>): string {
  const { core, message, answer, from, to } = snooped;
  const supplies = snooped === supplierIn(story) ? ' supplies the block, and' : '';
  const deed =
    answer === 'flush'
      ? ' flushes the dirty block onto the bus, and'
      : message === 'BusUpd'
        ? ' takes the new bytes, and'
        : supplies;
  return `Core ${core} holds it in ${from}. It hears ${message},${deed || ' and'} ${from === to ? 'stays in' : 'goes to'} ${to}.`;
}

export const CACHE_PHASES: Sentences<CacheEvent> = {
  'set-picked': (lookup, config) => `${title(lookup)}: ${addressSplit(config, lookup)}, so look in set ${lookup.set}.`,
  'cache-hit': (hit, _config, story) =>
    hit.purpose === 'prefetch'
      ? `${title(hit)} would prefetch ${bytesTitle(story, hit)}, but has it.`
      : [
          `${title(hit)} compares tags: way ${hit.way} has ${hex(hit.tag)}, a hit.`,
          hit.byte === null ? '' : ` The byte at offset ${hit.offset} is ${hex(hit.byte, 2)}.`,
          hit.wasPrefetched ? ' A prefetch had brought it.' : '',
          hit.dirtied ? ' The write makes the line dirty.' : '',
        ].join(''),
  'cache-miss': (miss, _config, story) =>
    miss.purpose === 'prefetch'
      ? `${title(miss)} prefetches ${bytesTitle(story, miss)}, which it does not have.`
      : [`${title(miss)} compares tags: no way has ${hex(miss.tag)}, a miss.`, missCause(story, miss), missReason(miss)]
          .filter(Boolean)
          .join(' '),
  'line-evicted': (line, _config, story) =>
    `${title(line)} set ${line.set} is full. The victim is ${ownedTag(story, line)} in way ${line.way}: ${line.reason}.`,
  'line-written-back': (line, _config, story) => `${title(line)} writes its dirty ${ownedTag(story, line)} down.`,
  'line-filled': (line, _config, story) =>
    `${title(line)} fills set ${line.set}, way ${line.way} with ${ownedTag(story, line)}${line.dirty ? ', and the write makes it dirty' : ''}.`,
  'line-invalidated': (line, _config, story) =>
    `${title(line)} drops ${ownedTag(story, line)} from set ${line.set}, because ${invalidationCause(line.cause)}.`,
  'write-forwarded': (write, config) => `${title(write)} passes the write on to ${below(config, write.level)}.`,
  'memory-accessed': (access, config) => `Memory ${access.write ? 'stores' : 'supplies'} ${holeAt(config, access)}.`,
  'bus-request': ({ core, message, address: block }, config) =>
    `Core ${core} sends ${message} for ${address(config, block)}: ${MESSAGE_MEANINGS[message]}.`,
  'line-snooped': (snooped, _config, story) => snoopedPhase(story, snooped),
  'line-used': ({ core, from, to, message }) =>
    `Core ${core} ${from === to ? `stays in ${to}` : `goes from ${from} to ${to}`}${message ? '' : ', with no word on the bus'}.`,
  'sharing-found': (found, _config, story) => sharingSentence(story, found),
};
