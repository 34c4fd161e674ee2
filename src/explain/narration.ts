// A whole step in words: its result in one line, and the reasons behind it.

import type { EventOf } from '../core/events';
import {
  addressSplit,
  invalidations,
  lookupLine,
  missReason,
  ownLookups,
  path,
  sideEffects,
  writeBacks,
} from './cache-words';
import { describeChange } from './configuration';
import { address, blockName, bytes, counted, fixedAddress } from './format';
import { heapReasons, heapResult } from './heap-words';
import { pageName, translationLine, victimLine } from './paging-words';
import type { Story } from './story';

export interface Sentence {
  readonly text: string;
  /** The higher, the sooner it is left out when room is short. 0 always stays. */
  readonly detail: number;
}

/** What is odd about the place of an access, if anything. */
function remark({ inHeap, owner, freedOwner, address: start, size }: EventOf<'access-began'>): string | null {
  if (!inHeap) return null;
  if (!owner) return freedOwner ? `use after free of block ${freedOwner.id}` : 'outside any block';
  return start + size > owner.address + owner.requested ? `past the end of ${blockName(owner)}` : null;
}

const cycles = (story: Story) => counted(story.first('access-ended')?.cycles ?? 0, 'cycle');

function accessResult(story: Story, began: EventOf<'access-began'>): string {
  const translated = story.first('translated');
  const victim = story.first('victim-chosen');
  const parts = [];
  if (translated && story.all('translated').length === 1) {
    const lost = victim ? `, evicts ${pageName(victim, translated.process)}` : '';
    parts.push(
      `page ${translated.page} ${story.first('page-fault') ? 'fault' : 'hit'}${lost}, frame ${translated.frame}`,
    );
  } else if (translated) {
    parts.push(translationLine(story));
  }
  parts.push(...path(story, 0));
  const odd = remark(began);
  const place = `${fixedAddress(story.config, began.address)}${began.size > 1 ? ` (${bytes(began.size)})` : ''}`;
  return `${began.write ? 'Write' : 'Read'} ${place}: ${parts.join(' -> ')}, ${cycles(story)}${odd ? ` (${odd})` : ''}`;
}

function otherResult(story: Story): string {
  const configured = story.first('configured');
  const switched = story.first('process-switched');
  const flushed = story.first('flushed');
  if (configured) return describeChange(configured);
  if (switched) {
    const made = switched.created ? ', new, with an empty heap and page table' : '';
    const tlb = story.first('tlb-flushed');
    return `Now in process ${switched.process}${made}${tlb ? `; the TLB lost ${counted(tlb.entries, 'entry', 'entries')}` : ''}`;
  }
  if (flushed?.lines === 0) return 'Flushed: no line was dirty';
  if (flushed) return `Flushed: wrote down ${writeBacks(story)}, which stay, clean`;
  if (story.first('line-written-back')) return `Wrote down ${writeBacks(story)}`;
  return invalidations(story)[0] ?? 'Nothing changed';
}

/** The one line that a headless run prints for a step. */
export function result(story: Story): string {
  const began = story.first('access-began');
  return heapResult(story) ?? (began ? accessResult(story, began) : otherResult(story));
}

function accessSentences(story: Story, began: EventOf<'access-began'>): Sentence[] {
  const { config } = story;
  // A lesson on caches alone uses no blocks, and would hear this at every step.
  const odd = began.heapIsNew ? null : remark(began);
  const start = `${address(config, began.address)}${odd ? ` (${odd})` : ''}`;
  const translation = translationLine(story);
  const [lookup] = ownLookups(story);
  const reason = lookup?.type === 'cache-miss' ? missReason(lookup) : null;
  const why = reason ? [reason] : [];
  const split = lookup ? addressSplit(config, lookup) : start;
  const outcome = `${lookupLine(story)} · ${cycles(story)}`;
  const at = (detail: number) => (text: string) => ({ text, detail });
  if (!translation) {
    return [
      at(0)(lookup && odd ? `${split} (${odd})` : split),
      at(0)(outcome),
      ...why.map(at(2)),
      ...sideEffects(story).map(at(1)),
    ];
  }
  return [
    at(0)(`${start} → ${translation}`),
    ...victimLine(story).map(at(0)),
    ...invalidations(story).map(at(2)),
    at(1)(outcome),
    ...why.map(at(5)),
    ...sideEffects(story).map(at(3)),
    ...(lookup ? [at(4)(split)] : []),
  ];
}

/** What happened and why, in the order in which to say it. */
export function narration(story: Story): Sentence[] {
  const began = story.first('access-began');
  const ofHeap = heapResult(story);
  if (ofHeap === null && began) return accessSentences(story, began);
  const touch = began ? [`touch-on-alloc read its first byte: ${path(story, 0).join(' → ')}.`] : [];
  return [
    ...[ofHeap ?? otherResult(story), ...heapReasons(story)].map((text) => ({ text, detail: 0 })),
    ...(ofHeap === null ? [] : [...touch, ...invalidations(story)]).map((text) => ({ text, detail: 1 })),
  ];
}
