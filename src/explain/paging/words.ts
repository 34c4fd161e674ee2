// Paging's events in a lecturer's words.

import type { PageRef } from '../../core/paging/events';
import { address, counted } from '../format';
import { atDetail, type Sentence } from '../sentences';
import type { Story } from '../story';

/** Names the process too, when the page is not the running one's. */
export function pageName({ process, page }: PageRef, running: number): string {
  return process === running ? `page ${page}` : `page ${page} of process ${process}`;
}

export function translationLine(story: Story): string | null {
  const translations = story.all('translated');
  const [done] = translations;
  if (!done) return null;
  const faults = story.all('page-fault').length;
  if (translations.length > 1) {
    return story.whole ? `${translations.length} pages, ${faults} of them faults` : 'many pages';
  }
  const tlb = story.first('tlb-hit') ? 'TLB hit, ' : story.first('tlb-miss') ? 'TLB miss, ' : '';
  const found = faults > 0 ? `page ${done.page} faults, loads into frame` : `page ${done.page} in frame`;
  return `${tlb}${found} ${done.frame} → ${address(story.config, done.physical)}`;
}

export function victimLine(story: Story): string[] {
  const victim = story.first('victim-chosen');
  const running = story.first('page-fault')?.process;
  if (!victim || running === undefined) return [];
  const victims = story.all('victim-chosen');
  if (!story.whole) return ['The frames run out, so pages are evicted in turn.'];
  if (victims.length > 1) {
    const dirty = victims.filter((each) => each.dirty).length;
    return [
      `The frames run out, so ${victims.length} pages are evicted in turn${dirty > 0 ? `, ${dirty} of them to disk` : ''}.`,
    ];
  }
  const fate = victim.dirty ? ' It is dirty, so it goes to disk.' : '';
  return [`No frame is free, so ${pageName(victim, running)} is evicted: ${victim.reason}.${fate}`];
}

/** Translation's part of an access's one line. */
export function translationResult(story: Story): string[] {
  const translated = story.first('translated');
  if (!translated) return [];
  if (story.all('translated').length > 1) return [translationLine(story) ?? ''];
  const victim = story.first('victim-chosen');
  const lost = victim ? `, evicts ${pageName(victim, translated.process)}` : '';
  return [`page ${translated.page} ${story.first('page-fault') ? 'fault' : 'hit'}${lost}, frame ${translated.frame}`];
}

/** How the address, already put in words, was translated. None if it is physical. */
export function translationSentences(story: Story, start: string): Sentence[] {
  const translation = translationLine(story);
  return translation === null ? [] : [`${start} → ${translation}`, ...victimLine(story)].map(atDetail(0));
}

/** The result in one line of a paging command that is no access, or null if the step was none. */
export function pagingResult(story: Story): string | null {
  const switched = story.first('process-switched');
  if (!switched) return null;
  const made = switched.created ? ', new, with an empty heap and page table' : '';
  const tlb = story.first('tlb-flushed');
  return `Now in process ${switched.process}${made}${tlb ? `; the TLB lost ${counted(tlb.entries, 'entry', 'entries')}` : ''}`;
}
