// The caches' events in a lecturer's words.

import { addressFields, type CacheConfig, INSTRUCTION_CACHE, levelName } from '../../core/cache/config';
import type { Lookup } from '../../core/cache/events';
import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { physicalBits } from '../../core/machine';
import { hex } from '../../core/numbers';
import { address, binary, capitalised, counted, grouped } from '../format';
import { atDetail, type Sentence } from '../sentences';
import type { Story } from '../story';
import { busSentences, busStops, messagesSent } from './bus-words';
import { bytesTitle, cacheTitle, firstLookup, invalidationCause, wantedTitle } from './names';
import { invalidations, linesPerLevel, sideEffects } from './side-effects';

export { invalidations } from './side-effects';

type Outcome = EventOf<'cache-hit' | 'cache-miss'>;

/** Wider addresses are split in hex, since their bits would not fit a line. */
const BITS_SHOWN = 24;

const configOf = (config: MachineConfig, { cache, level }: Lookup): CacheConfig =>
  (cache === INSTRUCTION_CACHE && config.instructionCache) || config.caches[level];

export function addressSplit(config: MachineConfig, lookup: Lookup): string {
  const bits = addressFields(configOf(config, lookup), lookup.address, physicalBits(config));
  const inBinary = bits.tag + bits.set + bits.offset <= BITS_SHOWN;
  const field = (name: 'tag' | 'set' | 'offset') =>
    inBinary
      ? `${name} ${binary(lookup[name], bits[name])}`
      : `${name} ${name === 'tag' ? hex(lookup.tag) : lookup[name]} (${counted(bits[name], 'bit')})`;
  const fields = (['tag', 'set', 'offset'] as const).filter((name) => bits[name] > 0).map(field);
  const space = config.paging || config.segments ? 'physical ' : '';
  return `${space}${address(config, lookup.address)} = ${fields.join(' · ') || 'the only byte'}`;
}

const missName = ({ kind }: EventOf<'cache-miss'>) => (kind === null ? 'miss' : `${kind} miss`);

/** What makes the miss one of its kind. */
export function missReason({ kind, forgotten }: EventOf<'cache-miss'>): string | null {
  if (kind === 'conflict') return 'Conflict: a fully associative cache of this size would have hit.';
  if (kind === 'capacity') return 'Capacity: seen before, and a fully associative cache of this size misses too.';
  if (kind === 'coherence') return "Coherence: another core's write took the block away.";
  if (kind === null) return null;
  if (!forgotten) return "Compulsory: this is the block's first touch.";
  return `${forgotten.dropped ? 'Its line was dropped' : 'The cache forgot it'} when ${invalidationCause(forgotten)}, so it counts as a first touch.`;
}

/** Which step took the block out of the cache, and for whom; null if it was never there. */
export function missCause(story: Story, { removed, forgotten, kind }: EventOf<'cache-miss'>): string | null {
  if (!removed) return null;
  const step = `Step ${grouped(removed.step)}`;
  if (forgotten) return `${step} dropped its line, when ${invalidationCause(forgotten)}.`;
  if (!removed.access) return `${step} took this block out.`;
  const wanted = wantedTitle(story, removed.access);
  return kind === 'coherence'
    ? `${step} invalidated this copy, to write ${wanted}.`
    : `${step} evicted this block, for ${wanted}.`;
}

/** The lookups on the access's own path, without those that write-backs, forwarded writes and prefetches cause. */
export const ownLookups = (story: Story) =>
  story.events.filter(
    (event): event is Outcome => (event.type === 'cache-hit' || event.type === 'cache-miss') && event.onPath,
  );

/** Exact in a step of any length. */
function outcomesAt(story: Story, level: number): { hits: number; misses: number } {
  const isHere = (lookup: Lookup) => lookup.onPath && lookup.level === level;
  return { hits: story.count('cache-hit', isHere), misses: story.count('cache-miss', isHere) };
}

function blocksOf(story: Story): number {
  const { hits, misses } = outcomesAt(story, 0);
  return hits + misses;
}

function stopAt(story: Story, level: number): string[] {
  const { hits, misses } = outcomesAt(story, level);
  const first = level === 0 ? firstLookup(story) : undefined;
  const name = first ? cacheTitle(first) : levelName(level);
  if (hits + misses > 1) return [`${name} ${counted(hits, 'hit')}, ${counted(misses, 'miss', 'misses')}`];
  return hits + misses === 0 ? [] : [`${name} ${hits === 1 ? `hit${byteRead(story, level)}` : 'miss'}`];
}

function byteRead(story: Story, level: number): string {
  const byte = story.all('cache-hit').find((hit) => hit.onPath && hit.level === level)?.byte ?? null;
  return byte === null ? '' : `, byte ${hex(byte, 2)}`;
}

/** "L1 miss → L2 hit", from this level down. */
export function path(story: Story, fromLevel: number): string[] {
  const { caches, cores } = story.config;
  const stops = caches.flatMap((_, level) => [
    ...(level < fromLevel ? [] : stopAt(story, level)),
    ...(level === 0 && fromLevel === 0 && cores > 1 && blocksOf(story) === 1 ? busStops(story) : []),
  ]);
  return story.first('access-ended')?.servedBy === 'memory' ? [...stops, 'memory'] : stops;
}

function hitRemark(story: Story, { dirtied, wasPrefetched, core }: EventOf<'cache-hit'>): string {
  return `${byteRead(story, 0)}${wasPrefetched ? ', thanks to a prefetch' : ''}${dirtied && core === null ? ', and the line is dirty' : ''}`;
}

function coreLine(story: Story, lookup: Outcome): string {
  const outcome = lookup.type === 'cache-hit' ? `hit${hitRemark(story, lookup)}` : missName(lookup);
  const access = `Core ${lookup.core} ${lookup.write ? 'writes' : 'reads'} ${bytesTitle(story, lookup)}`;
  return [`${access}: ${outcome}, ${messagesSent(story)}`, ...path(story, 1)].join(' → ');
}

/** By the tag where no block owns the bytes, and else by their owner. */
function lookupLine(story: Story, lookup: Outcome | undefined): string {
  if (!lookup) return 'No caches, so straight to memory';
  const blocks = blocksOf(story);
  if (blocks > 1) return `It straddles ${grouped(blocks)} blocks, an access each: ${path(story, 0).join(' → ')}`;
  if (lookup.core !== null && lookup.cache !== INSTRUCTION_CACHE) return coreLine(story, lookup);
  const owner = story.ownerOf(lookup);
  const place = `${cacheTitle(lookup)} set ${lookup.set}`;
  const [tag, verb] = [
    `tag ${hex(lookup.tag)}`,
    lookup.write ? 'Write' : lookup.cache === INSTRUCTION_CACHE ? 'Fetch' : 'Read',
  ];
  if (lookup.type === 'cache-hit') {
    const found = owner
      ? `${verb} ${owner.label}: hit in ${place}`
      : `${capitalised(place)} has ${tag} in way ${lookup.way}: hit`;
    return found + hitRemark(story, lookup);
  }
  const missed = owner
    ? `${verb} ${owner.label}: ${missName(lookup)} in ${place}`
    : `${capitalised(place)} has no ${tag}: ${missName(lookup)}`;
  return [missed, ...path(story, 1)].join(' → ');
}

export const cyclesTaken = (story: Story) => counted(story.first('access-ended')?.cycles ?? 0, 'cycle');

/** The caches' part of an access. They say less where translation has had the first word. */
export function lookupSentences(story: Story, start: string, odd: string | null, wasTranslated: boolean): Sentence[] {
  const [lookup] = ownLookups(story);
  const blocks = blocksOf(story);
  const miss = lookup?.type === 'cache-miss' && blocks === 1 ? lookup : null;
  const [cause, reason] = miss ? [missCause(story, miss), missReason(miss)] : [];
  const say = (detail: number, ...texts: Array<string | null | undefined>) =>
    texts.flatMap((text) => (text ? atDetail(detail)(text) : []));
  const split = lookup ? capitalised(addressSplit(story.config, lookup)) : start;
  const outcome = `${lookupLine(story, lookup)} · ${cyclesTaken(story)}`;
  const bus = busSentences(story, blocks);
  if (wasTranslated) {
    return [
      ...say(2, ...invalidations(story)),
      ...say(1, outcome, ...bus),
      ...say(2, cause),
      ...say(5, reason),
      ...say(3, ...sideEffects(story)),
      ...say(4, lookup && split),
    ];
  }
  // Where the bytes have an owner, or cores share them, the story is about them and the bits come last.
  const tellsOfBits = !story.ownerOf(lookup) && story.config.cores === 1;
  const place = lookup && odd ? `${split} (${odd})` : split;
  return [
    ...say(0, tellsOfBits || odd ? place : null),
    ...say(0, outcome, bus[0]),
    ...say(1, bus[1]),
    ...say(bus.length > 0 ? 2 : tellsOfBits ? 1 : 0, cause),
    ...say(1, ...sideEffects(story)),
    ...say(3, miss?.forgotten && cause ? null : reason),
    ...say(4, tellsOfBits || odd ? null : place),
  ];
}

function givenResult(given: EventOf<'line-given'>): string {
  const state = given.valid ? (given.dirty ? ', dirty' : '') : ', invalid';
  return `${capitalised(cacheTitle(given))} set ${given.set} way ${given.way} is given tag ${hex(given.tag)}${state}`;
}

/** The result in one line of a cache command that is no access, or null if the step was none. */
export function cacheResult(story: Story): string | null {
  const [flushed, given, switched] = [story.first('flushed'), story.first('line-given'), story.first('core-switched')];
  if (given) return givenResult(given);
  if (switched) return `Core ${switched.core} runs`;
  if (flushed?.lines === 0) return 'Flushed: no line was dirty';
  if (flushed)
    return `Flushed: wrote down ${linesPerLevel(story, 'line-written-back')}, which ${flushed.lines === 1 ? 'stays' : 'stay'}, clean`;
  if (story.first('line-written-back')) return `Wrote down ${linesPerLevel(story, 'line-written-back')}`;
  return invalidations(story)[0] ?? null;
}
