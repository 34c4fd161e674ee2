// A whole step in words: its result in one line, and the reasons behind it. Each part has its own words.

import type { EventOf } from '../core/events';
import { cacheResult, cyclesTaken, invalidations, lookupSentences, path } from './cache/words';
import { describeChange } from './configuration';
import { address, bytes, fixedAddress } from './format';
import { heapReasons, heapResult, placeRemark } from './heap/words';
import { pagingResult, translationLine, translationResult, translationSentences } from './paging/words';
import { programResult } from './program/words';
import { atDetail, type Sentence } from './sentences';
import type { Story } from './story';

function accessResult(story: Story, began: EventOf<'access-began'>): string {
  const way = [...translationResult(story), ...path(story, 0)].join(' -> ');
  const odd = placeRemark(began, story);
  const place = `${fixedAddress(story.config, began.address)}${began.size > 1 ? ` (${bytes(began.size)})` : ''}`;
  return `${began.write ? 'Write' : began.fetch ? 'Fetch' : 'Read'} ${place}: ${way}, ${cyclesTaken(story)}${odd ? ` (${odd})` : ''}`;
}

function otherResult(story: Story): string {
  const configured = story.first('configured');
  return configured
    ? describeChange(configured)
    : (programResult(story) ?? pagingResult(story) ?? cacheResult(story) ?? 'Nothing changed');
}

/** The one line that a headless run prints for a step. */
export function result(story: Story): string {
  const began = story.first('access-began');
  return heapResult(story) ?? (began ? accessResult(story, began) : otherResult(story));
}

function accessSentences(story: Story, began: EventOf<'access-began'>): Sentence[] {
  // A lesson on caches alone uses no blocks, and would hear this at every step.
  const odd = began.heapIsNew ? null : placeRemark(began, story);
  const start = `${address(story.config, began.address)}${odd ? ` (${odd})` : ''}`;
  const translation = translationSentences(story, start);
  if (story.first('access-ended')?.servedBy === null) return translation;
  return [...translation, ...lookupSentences(story, start, odd, translation.length > 0)];
}

/** What happened and why, in the order in which to say it. */
export function narration(story: Story): Sentence[] {
  const began = story.first('access-began');
  const ofHeap = heapResult(story);
  if (ofHeap === null && began) return accessSentences(story, began);
  const touch = began
    ? [`touch-on-alloc read its first byte: ${path(story, 0).join(' → ') || translationLine(story)}.`]
    : [];
  return [
    ...[ofHeap ?? otherResult(story), ...heapReasons(story)].map(atDetail(0)),
    ...(ofHeap === null ? [] : [...touch, ...invalidations(story)]).map(atDetail(1)),
  ];
}
