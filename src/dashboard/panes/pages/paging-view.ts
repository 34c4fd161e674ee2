// What all the pane's sections draw from.

import type { PageRef } from '../../../core/paging/events';
import { isSamePage } from '../../../core/paging/frame-pool';
import type { Pager } from '../../../core/paging/pager';
import { grouped } from '../../../explain/format';
import { ownerOfPage, ownerText } from '../../../explain/owners';
import { perStory } from '../../../explain/story';
import { hidden, times, windowOn } from '../../drawing/arrange';
import { blank, clip, type Span, span } from '../../drawing/line';
import { blockRole, type Role } from '../../drawing/themes';
import { cursorIn, linkTo, type Scene } from '../../state/scene';

/** What the step, as far as it is shown, did to pages and frames. */
const marksOf = perStory((story) => {
  const given = story.first('tlb-given') ?? story.first('page-mapped');
  const ended = story.all('translated').at(-1) ?? story.first('page-loaded') ?? story.first('page-copied');
  const victims = story.all('victim-chosen');
  return {
    page: story.all('address-split').at(-1)?.page ?? given?.page ?? story.first('protected')?.first ?? null,
    frame: (ended ?? victims.at(-1) ?? given)?.frame ?? null,
    /** In the middle of a fault, the victim just chosen, since choosing may have moved the policy on. */
    victim: ended ? undefined : victims.at(-1)?.frame,
    owner: story.ownerOf(story.first('access-began')),
    faulted: [...story.all('page-fault'), ...story.all('protection-fault')],
    copied: story.all('copy-fault'),
    translated: story.all('translated'),
    evicted: victims.flatMap((victim) => [victim, ...victim.sharers]),
  };
});

export interface PagingView {
  readonly scene: Scene;
  readonly pager: Pager;
  readonly marks: ReturnType<typeof marksOf>;
  /** The page to keep in view: the cursor's, the selection's or the last step's. */
  readonly page: number;
  /** The frame that the next fault takes, or -1. */
  readonly victim: number;
  readonly hasOwners: boolean;
}

export function pagingView(scene: Scene, pager: Pager): PagingView {
  const marks = marksOf(scene.moment.story);
  const linked = linkTo(scene, 'pages')?.virtual;
  const page = cursorIn(scene, 'pages')?.row ?? (linked ? pager.pageOf(linked.address) : (marks.page ?? 0));
  return {
    scene,
    pager,
    marks,
    page: Math.min(page, pager.config.pages - 1),
    victim: marks.victim ?? pager.frames.nextVictim,
    hasOwners: [...scene.machine.heaps.values()].some((heap) => heap.blockCount > 0),
  };
}

export const isAmong = (pages: readonly PageRef[], page: PageRef) => pages.some((other) => isSamePage(other, page));

/** How the step went for a page; null if it was not touched. */
export function outcomeRole({ marks }: PagingView, page: PageRef): Role | null {
  if (isAmong(marks.faulted, page) || isAmong(marks.evicted, page)) return 'bad';
  if (isAmong(marks.copied, page)) return 'question';
  return isAmong(marks.translated, page) ? 'good' : null;
}

/** With several processes, a page is named with its process: 2:5 is process 2's page 5. */
export const pageLabel = ({ tables }: Pager, { process, page }: PageRef) =>
  tables.size > 1 || !tables.has(process) ? `${process}:${page}` : `${page}`;

/** The block whose bytes a page holds, in its colour. Of several, the one that the step is about. */
export function holdsCell({ scene, hasOwners, marks }: PagingView, page: PageRef | null, width = 10): Span {
  const first = hasOwners && page && ownerOfPage(scene.machine, page.page, page.process);
  if (!first) return blank(0);
  const wanted = first.isShared && marks.translated.length === 1 && isAmong(marks.translated, page) && marks.owner;
  const owner = wanted ? { ...wanted, isShared: true } : first;
  const texts = clip([span(ownerText(owner, 'name'))], width).map(({ text }) => text);
  return span(texts.join(''), blockRole(owner.id));
}

/** A list with more rows in use than this is never searched for them. */
export const MOST_LISTED = 512;

/**
 * The numbers of the pages or frames to draw, with the target among them. Where a plain run would hide some that
 * are in use, only those are listed.
 */
export function rowsInView(total: number, inUse: readonly number[] | null, target: number, room: number) {
  const run = windowOn(target, total, room);
  const isInRun = (number: number) => number >= run.first && number < run.first + run.count;
  if (!inUse || inUse.every(isInRun) || inUse.length === total) {
    return { numbers: times(run.count, (row) => run.first + row), more: hidden(run) };
  }
  const listed = [...new Set([...inUse, target])].sort((one, other) => one - other);
  const window = windowOn(listed.indexOf(target), listed.length, room);
  const more = hidden(window) || `… ${grouped(total - listed.length)} unused`;
  return { numbers: listed.slice(window.first, window.first + window.count), more };
}
