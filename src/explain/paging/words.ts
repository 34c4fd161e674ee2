// An access's translation in a lecturer's words.

import type { EventOf, MachineEvent } from '../../core/events';
import type { PageRef } from '../../core/paging/events';
import { address, capitalised, counted, grouped } from '../format';
import { ownerText } from '../owners';
import { atDetail, type Sentence } from '../sentences';
import type { Story } from '../story';
import { TICK, tlbPlace } from './command-words';
import { pageName, pageNames } from './names';
import { limitCheck, physicalToo, relocation, segmentFaultCause } from './segment-words';

export { pagingResult } from './command-words';

/** With the block whose bytes are in it. */
export function ownedPage(story: Story, event: MachineEvent & PageRef, running: number): string {
  const owner = story.ownerOf(event);
  return `${pageName(event, running)}${owner ? ` (${ownerText(owner, 'name')})` : ''}`;
}

export const protectionCause = ({ page, protection }: EventOf<'protection-fault'>) =>
  `page ${page} ${protection === 'r' ? 'may only be read' : 'may not be touched'}`;

/** Which step evicted the page that faulted, and for whom; null if it was never in memory. */
export function faultCause(story: Story, { removed, process }: EventOf<'page-fault'>): string | null {
  if (!removed) return null;
  const owner = removed.access && story.ownerOfWanted(removed.access);
  const successor = `${pageName(removed.successor, process)}${owner ? ` (${owner.label})` : ''}`;
  return `Step ${grouped(removed.step)} evicted it, for ${successor}.`;
}

function manyPages(story: Story): string {
  const copies = story.count('page-copied');
  const copied = copies > 0 ? ` and ${grouped(copies)} copied` : '';
  return `${grouped(story.count('translated'))} pages, ${grouped(story.count('page-fault'))} of them faults${copied}`;
}

function pageToFrame(story: Story, { page, frame }: EventOf<'translated'>, hits = 'in'): string {
  const tlb = story.first('tlb-hit') ? 'TLB hit, ' : story.first('tlb-miss') ? 'TLB miss, ' : '';
  const how = story.first('page-fault') ? 'faults, loads into' : story.first('page-copied') ? 'is copied to' : hits;
  return `${tlb}page ${page} ${how} frame ${frame}`;
}

const physicalOf = ({ config }: Story, { physical }: EventOf<'translated'>) =>
  ` → physical ${address(config, physical)}`;

const onePage = (story: Story, done: EventOf<'translated'>) => pageToFrame(story, done) + physicalOf(story, done);

/** A page of a reference string is told of without addresses, unless a cache goes on with one. */
function referenceLine(story: Story, done: EventOf<'translated'>, cause: string | null): string {
  const physical = story.config.caches.length > 0 ? physicalOf(story, done) : '';
  return `${capitalised(pageToFrame(story, done, 'hits in'))}${physical}.${cause ? ` ${cause}` : ''}`;
}

/** Null if the address was not translated. */
export function translationLine(story: Story): string | null {
  const { config } = story;
  const [forbidden, outside] = [story.first('protection-fault'), story.first('segment-fault')];
  if (forbidden) return `protection fault: ${protectionCause(forbidden)}`;
  if (outside) return `segment fault: ${segmentFaultCause(config, outside)}`;
  const [translated, relocated] = [story.first('translated'), story.first('relocated')];
  if (translated) return story.count('translated') > 1 ? manyPages(story) : onePage(story, translated);
  if (!relocated) return null;
  if (story.count('relocated') > 1) return `${grouped(story.count('relocated'))} segments`;
  const physical = `${relocation(config, relocated)}${physicalToo(config, relocated.physical)}`;
  return `segment ${relocated.number}, ${limitCheck(config, relocated)} → ${physical}`;
}

function victimLine(story: Story): string[] {
  const victim = story.first('victim-chosen');
  const running = (story.first('page-fault') ?? story.first('copy-fault'))?.process;
  if (!victim || running === undefined) return [];
  const victims = story.count('victim-chosen');
  if (victims > 1) {
    const dirty = story.count('victim-chosen', (each) => each.dirty);
    const saved = dirty > 0 ? `, ${grouped(dirty)} of them to disk` : '';
    return [`The frames run out, so ${counted(victims, 'page')} are evicted in turn${saved}.`];
  }
  const fate = victim.dirty ? ' It is dirty, so it goes to disk.' : '';
  const others = victim.sharers.length > 0 ? `, with ${pageNames(victim.sharers, running)}` : '';
  return [`No frame is free, so ${ownedPage(story, victim, running)} is evicted${others}: ${victim.reason}.${fate}`];
}

function copyLine(story: Story): string[] {
  if (story.count('translated') > 1) return [];
  const [copy, alone] = [story.first('copy-fault'), story.first('written-in-place')];
  if (copy) return [`Copy on write: it shared frame ${copy.frame} with ${pageNames(copy.sharers, copy.process)}.`];
  return alone ? [`No other process shares frame ${alone.frame} any more, so it is written in place.`] : [];
}

/** Translation's part of an access's one line. */
export function translationResult(story: Story): string[] {
  const translated = story.first('translated');
  if (!translated || story.count('translated') > 1) return [translationLine(story) ?? []].flat();
  const victim = story.first('victim-chosen');
  const lost = victim ? `, evicts ${pageName(victim, translated.process)}` : '';
  const outcome = story.first('page-fault') ? 'fault' : story.first('page-copied') ? 'copied on write' : 'hit';
  return [`page ${translated.page} ${outcome}${lost}, frame ${translated.frame}`];
}

/** How the address, already put in words, was translated. None if it is physical. */
export function translationSentences(story: Story, start: string): Sentence[] {
  const translation = translationLine(story);
  if (translation === null) return [];
  const fault = story.count('page-fault') === 1 ? story.first('page-fault') : undefined;
  const cause = fault ? faultCause(story, fault) : null;
  const isStopped = story.first('access-ended')?.servedBy === null;
  const done = story.count('translated') === 1 ? story.first('translated') : undefined;
  const place = done && tlbPlace(story.config, done.page);
  const opening =
    done && story.first('address-split')?.isReference
      ? [referenceLine(story, done, cause)]
      : [`Virtual ${start} → ${translation}`, ...(cause ? [cause] : [])];
  return [
    ...[...opening, ...copyLine(story), ...victimLine(story)].map(atDetail(0)),
    ...(place ? [atDetail(4)(`In the TLB, page ${done.page} is ${place}.`)] : []),
    ...(isStopped ? [atDetail(1)('The access stops there, and reaches neither a cache nor memory.')] : []),
    ...(story.first('ticked') ? [atDetail(1)(`Then a tick: ${TICK}.`)] : []),
  ];
}
