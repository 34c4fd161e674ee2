// What the last step did to each line, read from its events alone.

import type { StateName } from '../../../core/cache/coherence/protocols';
import type { CacheName, Lookup } from '../../../core/cache/events';
import type { CacheLevel } from '../../../core/cache/level';
import type { MachineEvent } from '../../../core/events';
import type { Owner } from '../../../explain/owners';
import { perStory, type Story } from '../../../explain/story';
import type { Scene } from '../../state/scene';

export interface LineMark {
  readonly kind: 'hit' | 'miss' | 'prefetched' | 'victim' | 'dropped' | 'cleaned' | 'snooped' | 'given';
  /** The block that left the line. */
  readonly lost?: { readonly tag: number; readonly owner: Owner | null; readonly dirty: boolean };
  /** The state that the line was in, if that changed. */
  readonly from?: StateName;
}

export interface CacheMarks {
  /** The first that this cache was asked. */
  lookup: Lookup | null;
  /** The place to keep in view. */
  at: { set: number; way: number } | null;
  readonly sets: Set<number>;
  readonly lines: Map<string, LineMark>;
}

type LineEvent = Extract<MachineEvent, { part: 'cache'; way: number }>;

const cacheKey = ({ cache, core }: CacheName) => `${cache}/${core}`;
const lineKey = (set: number, way: number) => `${set}/${way}`;
const noMarks = (): CacheMarks => ({ lookup: null, at: null, sets: new Set(), lines: new Map() });
const NO_MARKS = noMarks();

function markAfter(story: Story, event: LineEvent, before: LineMark | undefined): LineMark | undefined {
  const lost = { tag: event.tag, owner: story.ownerOf(event), dirty: event.type === 'line-evicted' && event.dirty };
  switch (event.type) {
    case 'cache-hit':
      return before ?? (event.purpose === 'prefetch' ? undefined : { kind: 'hit' });
    case 'line-evicted':
      return { kind: 'victim', lost };
    case 'line-filled':
      return {
        kind: event.prefetched ? 'prefetched' : 'miss',
        lost: before?.kind === 'victim' ? before.lost : undefined,
      };
    case 'line-invalidated':
      return { kind: 'dropped', lost };
    case 'line-written-back':
      return before ?? { kind: 'cleaned' };
    case 'line-given':
      return { kind: 'given' };
    case 'line-snooped':
      return { kind: 'snooped', from: event.from };
    case 'line-used':
      return before && { ...before, from: before.from ?? event.from };
  }
}

const marksIn = perStory((story) => {
  const all = new Map<string, CacheMarks>();
  for (const event of story.events) {
    if (event.part !== 'cache' || !('set' in event)) continue;
    const marks = all.get(cacheKey(event)) ?? noMarks();
    all.set(cacheKey(event), marks);
    if (event.type === 'set-picked') marks.lookup ??= event;
    // A write-back or a prefetch may go to another set, but the access's own stays in view.
    if (marks.lookup === null || marks.lookup.set === event.set) {
      marks.at = { set: event.set, way: 'way' in event ? event.way : 0 };
    }
    if (!('purpose' in event && event.purpose === 'prefetch')) marks.sets.add(event.set);
    if (!('way' in event)) continue;
    const key = lineKey(event.set, event.way);
    const mark = markAfter(story, event, marks.lines.get(key));
    if (mark) marks.lines.set(key, mark);
  }
  return all;
});

export const marksOf = ({ moment }: Scene, cache: CacheLevel) =>
  marksIn(moment.story).get(cacheKey(cache.cacheName)) ?? NO_MARKS;

export const markAt = ({ lines }: CacheMarks, set: number, way: number) => lines.get(lineKey(set, way));
