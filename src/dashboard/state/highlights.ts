// What the last step touched, read from its events alone.

import type { EventOf, MachineEvent } from '../../core/events';
import { joined, type Range } from '../../core/numbers';
import type { Story } from '../../explain/story';
import type { PaneId } from './view';

export interface LineMark {
  readonly kind: 'hit' | 'miss' | 'victim' | 'replaced' | 'dropped' | 'cleaned';
  /** The tag that left the line. */
  readonly lostTag?: number;
}

interface LevelHighlights {
  /** The place to scroll to. */
  at: { set: number; way: number } | null;
  readonly sets: Set<number>;
  readonly marks: Map<string, LineMark>;
  lookup: EventOf<'set-picked'> | null;
}

export type HoleMark = 'small' | 'fits' | 'chosen' | 'rest' | 'split' | 'freed' | 'merged';

export interface Highlights {
  /** The bytes of the heap that the step was about. */
  range: Range | null;
  /** By the hole's address. */
  readonly holes: Map<number, HoleMark>;
  /** The address of the hole to scroll to. */
  hole: number | null;
  /** By size, what happened at that order of the buddy lists. */
  readonly orders: Map<number, 'split' | 'merged' | 'taken'>;
  readonly levels: readonly LevelHighlights[];
  page: number | null;
  /** The pane that the story's latest event belongs to. */
  pane: PaneId;
}

export const lineKey = (set: number, way: number) => `${set}/${way}`;

export const levelPane = (level: number) => `l${level + 1}` as PaneId;

function markHole(marks: Highlights, hole: Range, mark: HoleMark): void {
  marks.holes.set(hole.address, mark);
  marks.hole = hole.address;
  marks.range = hole;
  marks.pane = 'free';
}

function noteHeap(marks: Highlights, event: MachineEvent): void {
  if (event.type === 'hole-examined') markHole(marks, event.hole, event.fits ? 'fits' : 'small');
  if (event.type === 'searched' && event.chosen) {
    markHole(marks, event.chosen, 'chosen');
    marks.orders.set(event.chosen.size, 'taken');
  }
  if (event.type === 'block-split') {
    markHole(marks, event.high, 'split');
    marks.orders.set(2 * event.low.size, 'split');
    marks.range = event.low;
  }
  if (event.type === 'freed') markHole(marks, event.block, 'freed');
  if (event.type === 'holes-merged' || event.type === 'buddies-merged') {
    markHole(marks, joined(event), 'merged');
    marks.orders.set(event.low.size, 'merged');
  }
  if (event.type === 'allocated' && event.rest) markHole(marks, event.rest, 'rest');
  if (event.type === 'allocated' || event.type === 'resized' || event.type === 'block-moved') {
    marks.range = event.block;
    marks.pane = 'memory';
  }
  if (event.type === 'allocation-failed') marks.range = null;
  if (event.type === 'compacted' && event.hole) markHole(marks, event.hole, 'merged');
}

function lineMark(event: MachineEvent, before: LineMark | undefined): LineMark | undefined {
  if (event.type === 'cache-hit')
    return before?.kind === 'miss' || before?.kind === 'replaced' ? before : { kind: 'hit' };
  if (event.type === 'line-evicted') return { kind: 'victim', lostTag: event.tag };
  if (event.type === 'line-filled')
    return before?.kind === 'victim' ? { ...before, kind: 'replaced' } : { kind: 'miss' };
  if (event.type === 'line-invalidated') return { kind: 'dropped', lostTag: event.tag };
  return before?.kind === 'victim' ? before : { kind: 'cleaned' };
}

function noteCache(marks: Highlights, event: Extract<MachineEvent, { set: number }>): void {
  const level = marks.levels[event.level];
  const isFirstLookup = event.type === 'set-picked' && level.lookup === null;
  if (event.type === 'set-picked' && isFirstLookup) level.lookup = event;
  // A write-back may go to another set, but the access's own set stays in view.
  if (level.lookup === null || level.lookup.set === event.set) {
    level.at = { set: event.set, way: 'way' in event ? event.way : 0 };
  }
  level.sets.add(event.set);
  marks.pane = levelPane(event.level);
  if (!('way' in event)) return;
  const key = lineKey(event.set, event.way);
  level.marks.set(key, lineMark(event, level.marks.get(key)) as LineMark);
}

export function highlightsOf(story: Story): Highlights {
  const levels = story.config.caches.map(() => ({ at: null, sets: new Set<number>(), marks: new Map(), lookup: null }));
  const marks: Highlights = {
    range: null,
    holes: new Map(),
    hole: null,
    orders: new Map(),
    levels,
    page: null,
    pane: 'memory',
  };
  for (const event of story.events) {
    noteHeap(marks, event);
    if ('set' in event) noteCache(marks, event);
    if ('page' in event) marks.pane = 'pages';
    if (event.type === 'address-split') marks.page = event.page;
    // A cache access's address is physical, which the heap's is only while paging is off.
    const inHeap = event.type === 'access-began' && (event.inHeap || !story.config.paging);
    if (inHeap) marks.range ??= event;
    if (event.type === 'address-split') marks.range ??= { address: event.address, size: 1 };
    if (event.type === 'access-ended') marks.pane = story.first('page-fault') ? 'pages' : 'l1';
  }
  return marks;
}
