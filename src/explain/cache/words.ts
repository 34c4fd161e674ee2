// The caches' events in a lecturer's words.

import { addressFields, levelName } from '../../core/cache/config';
import type { InvalidationCause, Lookup } from '../../core/cache/events';
import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { physicalBits } from '../../core/machine';
import { endOf, hex } from '../../core/numbers';
import { address, binary, counted, listed } from '../format';
import { atDetail, type Sentence } from '../sentences';
import type { Story } from '../story';

/** Wider addresses are split in hex, since their bits would not fit a line. */
const BITS_SHOWN = 24;

export function addressSplit(config: MachineConfig, lookup: Lookup): string {
  const bits = addressFields(config.caches[lookup.level], lookup.address, physicalBits(config));
  const inBinary = bits.tag + bits.set + bits.offset <= BITS_SHOWN;
  const field = (name: 'tag' | 'set' | 'offset') =>
    inBinary
      ? `${name} ${binary(lookup[name], bits[name])}`
      : `${name} ${name === 'tag' ? hex(lookup.tag) : lookup[name]} (${counted(bits[name], 'bit')})`;
  const fields = (['tag', 'set', 'offset'] as const).filter((name) => bits[name] > 0).map(field);
  return `${address(config, lookup.address)} = ${fields.join(' · ') || 'the only byte'}`;
}

export function invalidationCause({ reason, subject }: InvalidationCause): string {
  return {
    free: `block ${subject} was freed`,
    move: `block ${subject} moved`,
    'page-out': `page ${subject} was evicted`,
    'page-in': `page ${subject} was loaded over it`,
    trace: 'the trace invalidated it',
    inclusion: `${levelName(subject)}, which is inclusive, evicted it`,
  }[reason];
}

const missName = ({ kind }: EventOf<'cache-miss'>) => (kind === null ? 'miss' : `${kind} miss`);

/** What makes the miss one of its kind. */
export function missReason({ kind, forgotten }: EventOf<'cache-miss'>): string | null {
  if (kind === 'conflict') return 'Conflict: a fully associative cache of this size would have hit.';
  if (kind === 'capacity') return 'Capacity: seen before, and a fully associative cache of this size misses too.';
  if (kind === null) return null;
  if (!forgotten) return "Compulsory: this is the block's first touch.";
  return `${forgotten.dropped ? 'Its line was dropped' : 'The cache forgot it'} when ${invalidationCause(forgotten)}, so it counts as a first touch.`;
}

/** The lookups on the access's own path, without those that write-backs and forwarded writes cause. */
export function ownLookups(story: Story): Array<EventOf<'cache-hit' | 'cache-miss'>> {
  const own: Array<EventOf<'cache-hit' | 'cache-miss'>> = [];
  const onPath: boolean[] = [];
  for (const event of story.events) {
    if (event.type !== 'cache-hit' && event.type !== 'cache-miss') continue;
    onPath[event.level] = event.purpose === 'cpu' || (event.purpose === 'fetch' && onPath[event.level - 1]);
    if (onPath[event.level]) own.push(event);
  }
  return own;
}

/** "L1 miss → L2 hit", from this level down. */
export function path(story: Story, fromLevel: number): string[] {
  const lookups = ownLookups(story);
  const stops = story.config.caches.slice(fromLevel).flatMap((_, index) => {
    const level = fromLevel + index;
    const here = lookups.filter((lookup) => lookup.level === level);
    const hits = here.filter((lookup) => lookup.type === 'cache-hit').length;
    if (here.length <= 1) return here.map(() => `${levelName(level)} ${hits === 1 ? 'hit' : 'miss'}`);
    if (!story.whole) return [`many blocks in ${levelName(level)}`];
    return [`${levelName(level)} ${counted(hits, 'hit')}, ${counted(here.length - hits, 'miss', 'misses')}`];
  });
  return story.first('access-ended')?.servedBy === 'memory' ? [...stops, 'memory'] : stops;
}

export function lookupLine(story: Story): string {
  const inL1 = ownLookups(story).filter((lookup) => lookup.level === 0);
  const [lookup] = inL1;
  if (!lookup) return 'No caches, so straight to memory';
  if (inL1.length > 1) {
    const blocks = story.whole ? `${inL1.length} blocks` : 'blocks';
    return `It straddles ${blocks}, an access each: ${path(story, 0).join(' → ')}`;
  }
  const tag = `tag ${hex(lookup.tag)}`;
  if (lookup.type === 'cache-hit') {
    return `L1 set ${lookup.set} has ${tag} in way ${lookup.way}: hit${lookup.dirtied ? ', and the line is dirty' : ''}`;
  }
  return [`L1 set ${lookup.set} has no ${tag}: ${missName(lookup)}`, ...path(story, 1)].join(' → ');
}

export const below = (config: MachineConfig, level: number) =>
  level + 1 < config.caches.length ? levelName(level + 1) : 'memory';

/** The level below counts a write-back among its accesses, which would be a riddle if left unsaid. */
function writeBackOutcome(story: Story, level: number): string {
  const lookups = [...story.all('cache-hit'), ...story.all('cache-miss')];
  const caused = lookups.filter((lookup) => lookup.level === level + 1 && lookup.purpose === 'write-back');
  return caused.length === 1 ? ` (a ${caused[0].type === 'cache-hit' ? 'hit' : 'miss'})` : '';
}

/** Evictions and forwarded writes: what an access did besides finding its data. */
export function sideEffects(story: Story): string[] {
  const { config } = story;
  const evictions = story.all('line-evicted');
  const forwards = story.all('write-forwarded');
  const told = evictions.slice(0, 2).map(({ level, tag, dirty, reason }) => {
    const fate = dirty ? `, dirty, so written to ${below(config, level)}${writeBackOutcome(story, level)}` : '';
    return `${levelName(level)} evicts tag ${hex(tag)} (${reason})${fate}.`;
  });
  if (evictions.length > 2) told.push('More evictions follow.');
  const [forward] = forwards;
  if (forward) {
    const { writeBack } = config.caches[forward.level];
    const skipped = story.all('cache-miss').some((miss) => miss.level === forward.level && !miss.allocates);
    const rule = skipped || writeBack ? 'no-write-allocate fills no line' : 'write-through';
    told.push(`${levelName(forward.level)} passes the write on to ${below(config, forward.level)} (${rule}).`);
  }
  if (story.all('line-filled').some((fill) => fill.level === 0 && !fill.fetched)) {
    told.push('The write covers the whole block, so nothing is fetched.');
  }
  return told.length > 0 ? [told.join(' ')] : [];
}

function perLevel(lines: ReadonlyArray<{ level: number }>): string {
  const levels = [...new Set(lines.map(({ level }) => level))].sort();
  const count = (level: number) => lines.filter((line) => line.level === level).length;
  return listed(levels.map((level) => `${counted(count(level), 'line')} in ${levelName(level)}`));
}

export function invalidations(story: Story): string[] {
  const dropped = story.all('line-invalidated');
  if (dropped.length === 0) return [];
  const frames = story.all('victim-chosen').length > 1 ? 'their frames' : 'the frame';
  const cause = {
    free: 'Freeing it',
    move: 'Moving',
    'page-out': `Losing ${frames}`,
    'page-in': 'Loading the page',
    inclusion: 'Inclusion',
    trace: 'The trace',
  };
  const freed = story.config.paging ? undefined : story.first('freed')?.block;
  const sticksOut = freed && dropped.some((line) => line.address < freed.address || endOf(line) > endOf(freed));
  const lines = story.whole ? perLevel(dropped) : 'many cache lines';
  return [
    `${cause[dropped[0].cause.reason]} dropped ${lines}.${sticksOut ? " A line goes whole, with any neighbour's bytes." : ''}`,
  ];
}

export function writeBacks(story: Story): string {
  return story.whole ? perLevel(story.all('line-written-back')) : counted(story.first('flushed')?.lines ?? 0, 'line');
}

export const cyclesTaken = (story: Story) => counted(story.first('access-ended')?.cycles ?? 0, 'cycle');

/** The caches' part of an access. They say less where translation has had the first word. */
export function lookupSentences(story: Story, start: string, odd: string | null, wasTranslated: boolean): Sentence[] {
  const [lookup] = ownLookups(story);
  const reason = lookup?.type === 'cache-miss' ? missReason(lookup) : null;
  const why = reason ? [reason] : [];
  const split = lookup ? addressSplit(story.config, lookup) : start;
  const outcome = `${lookupLine(story)} · ${cyclesTaken(story)}`;
  if (!wasTranslated) {
    return [
      ...[lookup && odd ? `${split} (${odd})` : split, outcome].map(atDetail(0)),
      ...why.map(atDetail(2)),
      ...sideEffects(story).map(atDetail(1)),
    ];
  }
  return [
    ...invalidations(story).map(atDetail(2)),
    atDetail(1)(outcome),
    ...why.map(atDetail(5)),
    ...sideEffects(story).map(atDetail(3)),
    ...(lookup ? [atDetail(4)(split)] : []),
  ];
}

/** The result in one line of a cache command that is no access, or null if the step was none. */
export function cacheResult(story: Story): string | null {
  const flushed = story.first('flushed');
  if (flushed?.lines === 0) return 'Flushed: no line was dirty';
  if (flushed) return `Flushed: wrote down ${writeBacks(story)}, which stay, clean`;
  if (story.first('line-written-back')) return `Wrote down ${writeBacks(story)}`;
  return invalidations(story)[0] ?? null;
}
