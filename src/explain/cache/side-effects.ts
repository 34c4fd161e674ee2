// What a step did to the caches besides finding its data.

import { INSTRUCTION_CACHE, levelName } from '../../core/cache/config';
import type { EventOf } from '../../core/events';
import { endOf } from '../../core/numbers';
import { counted, grouped, listed } from '../format';
import type { Story } from '../story';
import { below, bytesTitle, cacheTitle, firstLookup, lineTitle } from './names';

/** Past this many, evictions are counted and not named. */
const NAMED = 2;

const levelsOf = ({ config }: Story) => config.caches.map((_, level) => level);

/** "3 lines in L1 and 1 line in L2", exact in a step of any length. */
export function linesPerLevel(story: Story, type: 'line-invalidated' | 'line-written-back'): string {
  const counts = levelsOf(story).map((level) => story.count(type, (event) => event.level === level));
  return listed(
    counts.flatMap((count, level) => (count > 0 ? `${counted(count, 'line')} in ${levelName(level)}` : [])),
  );
}

/** The level below counts a write-back among its accesses, which would be a riddle if left unsaid. */
function writeBackOutcome(story: Story, level: number): string {
  const lookups = [...story.all('cache-hit'), ...story.all('cache-miss')];
  const caused = lookups.filter((lookup) => lookup.level === level + 1 && lookup.purpose === 'write-back');
  return caused.length === 1 ? ` (a ${caused[0].type === 'cache-hit' ? 'hit' : 'miss'})` : '';
}

function eviction(story: Story, evicted: EventOf<'line-evicted'>): string {
  const { cache, level, dirty, reason } = evicted;
  const fate = dirty ? `, dirty, so written to ${below(story.config, level)}${writeBackOutcome(story, level)}` : '';
  return `${cache} evicts ${lineTitle(story, evicted)} (${reason})${fate}.`;
}

function evictions(story: Story, toldElsewhere: readonly unknown[]): string[] {
  const untold = story.all('line-evicted').filter((each) => !toldElsewhere.includes(each));
  if (story.whole && untold.length <= NAMED) return untold.map((each) => eviction(story, each));
  return levelsOf(story).flatMap((level) => {
    const all = story.count('line-evicted', (event) => event.level === level);
    const dirty = story.count('line-evicted', (event) => event.level === level && event.dirty);
    const only = all === 1 && story.all('line-evicted').find((event) => event.level === level);
    if (only) return eviction(story, only);
    const name = level === 0 && firstLookup(story)?.cache === INSTRUCTION_CACHE ? INSTRUCTION_CACHE : levelName(level);
    return all === 0 ? [] : `${name} evicts ${counted(all, 'line')}${dirty > 0 ? `, ${grouped(dirty)} dirty` : ''}.`;
  });
}

function inclusion(story: Story): string[] {
  const dropped = story.all('line-invalidated').filter(({ cause }) => cause.reason === 'inclusion');
  if (dropped.length === 0) return [];
  const [first] = dropped;
  const what =
    dropped.length === 1
      ? `${cacheTitle(first)} drops ${lineTitle(story, first)}`
      : 'the levels above drop their copies';
  return [`${levelName(first.cause.subject)} is inclusive, so ${what} too.`];
}

function forwarding(story: Story): string[] {
  const forward = story.first('write-forwarded');
  if (!forward) return [];
  const { config } = story;
  const skipped = story.all('cache-miss').some((miss) => miss.level === forward.level && !miss.allocates);
  const rule = skipped || config.caches[forward.level].writeBack ? 'no-write-allocate fills no line' : 'write-through';
  return [`${forward.cache} passes the write on to ${below(config, forward.level)} (${rule}).`];
}

const isPrefetch = ({ purpose }: { readonly purpose: string }) => purpose === 'prefetch';

/** The line that made room for a prefetched block. */
function victimOf(story: Story, prefetch: EventOf<'cache-miss'>): EventOf<'line-evicted'> | undefined {
  const later = story.events.slice(story.events.indexOf(prefetch));
  const next = later.find(
    (event) => (event.type === 'line-evicted' || event.type === 'line-filled') && event.level === prefetch.level,
  );
  return next?.type === 'line-evicted' ? next : undefined;
}

/** With the evictions that they name. */
function prefetches(story: Story): { told: string[]; victims: Array<EventOf<'line-evicted'> | undefined> } {
  const [missed, found] = [story.count('cache-miss', isPrefetch), story.count('cache-hit', isPrefetch)];
  if (missed + found > NAMED || !story.whole) {
    return { told: missed > 0 ? [`Prefetching brings ${counted(missed, 'block')}.`] : [], victims: [] };
  }
  const [misses, hits] = [story.all('cache-miss').filter(isPrefetch), story.all('cache-hit').filter(isPrefetch)];
  const victims = misses.map((miss) => victimOf(story, miss));
  const brought = misses.map((miss, index) => {
    const victim = victims[index];
    const room = victim ? `, in place of ${victim.dirty ? 'the dirty ' : ''}${lineTitle(story, victim)}` : '';
    return `${miss.cache} prefetches ${bytesTitle(story, miss)}${room}.`;
  });
  return {
    told: [...brought, ...hits.map((hit) => `${hit.cache} would prefetch ${bytesTitle(story, hit)}, but has it.`)],
    victims,
  };
}

export function sideEffects(story: Story): string[] {
  const isUnfetched = story.all('line-filled').some((fill) => fill.level === 0 && !fill.fetched);
  const prefetched = prefetches(story);
  const told = [
    ...evictions(story, prefetched.victims),
    ...prefetched.told,
    ...inclusion(story),
    ...forwarding(story),
    ...(isUnfetched ? ['The write covers the whole block, so nothing is fetched.'] : []),
  ];
  return told.length > 0 ? [told.join(' ')] : [];
}

/** The lines that went because their bytes were freed, moved or paged. */
export function invalidations(story: Story): string[] {
  const first = story.first('line-invalidated');
  if (!first || first.cause.reason === 'inclusion') return [];
  const cause = {
    free: 'Freeing it',
    move: 'Moving',
    'page-out': `Losing ${story.count('victim-chosen') > 1 ? 'their frames' : 'the frame'}`,
    'page-in': 'Loading the page',
    trace: 'The trace',
  }[first.cause.reason];
  const freed = story.config.paging || story.config.segments ? undefined : story.first('freed')?.block;
  const sticksOut =
    freed && story.all('line-invalidated').some((line) => line.address < freed.address || endOf(line) > endOf(freed));
  const remark = sticksOut ? " A line goes whole, with any neighbour's bytes." : '';
  return [`${cause} dropped ${linesPerLevel(story, 'line-invalidated')}.${remark}`];
}
