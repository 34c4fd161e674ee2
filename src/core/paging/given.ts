// States that an exercise gives: pages in frames, TLB entries and protections. Setting them counts nothing.

import { Refusal } from '../refusal';
import { leaveFrame } from './faults';
import { isSamePage } from './frame-pool';
import type { Pager } from './pager';
import type { Protection } from './protections';

export function checkPage({ config: { pages } }: Pager, page: number): void {
  if (page < pages) return;
  throw new Refusal(`There is no page ${page}; use 0 to ${pages - 1}, or init vm pages=${page + 1}.`);
}

function checkFrame({ config: { frames } }: Pager, frame: number): void {
  if (frame < frames) return;
  throw new Refusal(`There is no frame ${frame}; use 0 to ${frames - 1}, or init vm frames=${frame + 1}.`);
}

/** A frame that other pages are in stays dirty if it was. */
export function mapPage(pager: Pager, page: number, frame: number, dirty: boolean): void {
  checkPage(pager, page);
  checkFrame(pager, frame);
  const { process, table, frames } = pager;
  const holder = { process, page };
  const before = table.frameOf(page);
  pager.foresight.forgetString();
  if (before >= 0) leaveFrame(pager, holder);
  if (before !== frame) pager.tlb?.drop(process, page);
  const sharers = frames.holdersOf(frame).filter((other) => !isSamePage(other, holder));
  pager.recent.addChange(frame, sharers[0]);
  if (sharers.length === 0) {
    frames.load(frame, process, page);
  } else {
    frames.share(frame, holder);
    frames.reload(frame);
  }
  if (dirty) frames.setDirty(frame, true);
  table.makeTables(page);
  table.map(page, frame);
  pager.foresight.review(frame);
  pager.host.events.emit({ part: 'paging', type: 'page-mapped', ...holder, frame, dirty, sharers });
}

/** With null for a frame, the page's own is taken. */
export function giveTlbEntry(pager: Pager, page: number, frame: number | 'invalid' | null): void {
  const { tlb, process, table, frames } = pager;
  if (!tlb) throw new Refusal('This machine has no TLB; make one with init vm tlb=4.');
  checkPage(pager, page);
  const present = table.frameOf(page);
  if (frame === null && present < 0) {
    throw new Refusal(
      `Page ${page} is not in memory, so the TLB cannot hold it; give its frame too: tlb ${page} FRAME.`,
    );
  }
  if (frame !== 'invalid' && tlb.has(process, page)) {
    throw new Refusal(
      `The TLB already holds page ${page}, in frame ${present}; to move the page, use map ${page} FRAME.`,
    );
  }
  const set = tlb.setOf(page);
  const way = tlb.emptyWay(set);
  if (way < 0) {
    const [full, more] =
      tlb.sets > 1 ? [`Page ${page} belongs in TLB set ${set}, which`, 'tlb-ways'] : ['The TLB', 'tlb'];
    throw new Refusal(`${full} is full; give init vm a larger ${more}= than ${tlb.ways}.`);
  }
  if (typeof frame === 'number') mapPage(pager, page, frame, frame === present && frames.isDirty(frame));
  const entry = frame === 'invalid' ? null : table.frameOf(page);
  tlb.put(way, page, entry);
  pager.host.events.emit({ part: 'paging', type: 'tlb-given', process, page, frame: entry, way });
}

export function protectPages(pager: Pager, first: number, last: number, protection: Protection): void {
  checkPage(pager, last);
  pager.foresight.forgetString();
  pager.table.protections = pager.table.protections.with(first, last, protection);
  pager.host.events.emit({ part: 'paging', type: 'protected', first, last, protection });
}
