// Finding a frame for a page that has none, or that may no longer share the one it has.

import type { PageRef } from './events';
import { isSamePage } from './frame-pool';
import type { Pager } from './pager';

/** Loads the running process's page from disk, and returns its frame. */
export function loadPage(pager: Pager, page: number): number {
  const { process, table } = pager;
  const { events, config } = pager.host;
  pager.counts.faults++;
  pager.fault ??= 'page';
  if (events.listening) {
    events.emit({ part: 'paging', type: 'page-fault', process, page, removed: table.departures.find(page) });
  }
  const frame = takeFrame(pager, page);
  pager.cycles += config.diskLatency;
  occupy(pager, page, frame);
  if (events.listening) events.emit({ part: 'paging', type: 'page-loaded', process, page, frame });
  return frame;
}

/** Whether a write to this page would copy it: a fork shared it, and another process still has its side. */
export function copiesOnWrite({ tables, frames }: Pager, { process, page }: PageRef): boolean {
  const table = tables.get(process);
  if (!table?.isCopyOnWrite(page)) return false;
  return frames
    .holdersOf(table.frameOf(page))
    .some((other) => other.process !== process && tables.get(other.process)?.isCopyOnWrite(other.page));
}

/** The first write to a page since a fork. Returns the frame that takes the write. */
export function makePrivate(pager: Pager, page: number, from: number): number {
  const { process, table, frames } = pager;
  const { events } = pager.host;
  const writer = { process, page };
  if (!copiesOnWrite(pager, writer)) {
    table.setCopyOnWrite(page, false);
    if (events.listening) events.emit({ part: 'paging', type: 'written-in-place', ...writer, frame: from });
    return from;
  }
  pager.counts.copies++;
  pager.fault ??= 'copy';
  const sharers = frames.holdersOf(from).filter((holder) => !isSamePage(holder, writer));
  if (events.listening) events.emit({ part: 'paging', type: 'copy-fault', ...writer, frame: from, sharers });
  pager.foresight.review(from, sharers);
  const frame = takeFrame(pager, page);
  if (frame !== from) leaveFrame(pager, writer);
  occupy(pager, page, frame);
  if (events.listening) events.emit({ part: 'paging', type: 'page-copied', ...writer, frame, from });
  return frame;
}

/** Takes a resident page out of its frame and its table, and says whether that freed the frame. */
export function leaveFrame(pager: Pager, holder: PageRef): boolean {
  const table = pager.tableOf(holder.process);
  const frame = table.frameOf(holder.page);
  table.unmap(holder.page);
  pager.recent.addChange(frame, pager.frames.holdersOf(frame)[0]);
  const isFreed = pager.frames.release(frame, holder);
  if (!isFreed) pager.foresight.review(frame);
  return isFreed;
}

/** Puts the running process's page in a free frame. */
function occupy(pager: Pager, page: number, frame: number): void {
  pager.recent.addChange(frame, undefined);
  pager.frames.load(frame, pager.process, page);
  pager.table.map(page, frame);
}

/** The lowest free frame, or else the victim's. Either way no cache line is left over it. */
function takeFrame(pager: Pager, page: number): number {
  const free = pager.frames.lowestFree();
  if (free < 0) return evict(pager, page);
  pager.host.dropLines(pager.rangeOf(free), 'page-in', page);
  return free;
}

function evict(pager: Pager, successor: number): number {
  const { frames, counts, host } = pager;
  const { events } = host;
  const { occasion } = events;
  if (frames.wantsFuture && !pager.foresight.knowsFuture) {
    events.warn('OPT knows no future outside `pages`, so it evicts the page loaded first.');
  }
  const frame = frames.chooseVictim();
  const holders = frames.holdersOf(frame);
  const dirty = frames.isDirty(frame);
  const victim = events.listening && { ...holders[0], frame, dirty, sharers: holders.slice(1) };
  if (victim) events.emit({ part: 'paging', type: 'victim-chosen', ...victim, reason: frames.whyChosen(frame) });
  host.dropLines(pager.rangeOf(frame), 'page-out', holders[0].page);
  for (const { process, page } of holders) {
    const table = pager.tableOf(process);
    pager.tlb?.drop(process, page);
    table.unmap(page);
    table.departures.note(page, occasion && { ...occasion, successor: { process: pager.process, page: successor } });
  }
  pager.recent.addChange(frame, holders[0]);
  frames.vacate(frame);
  counts.evictions++;
  if (dirty) {
    counts.writebacks++;
    pager.cycles += host.config.diskLatency;
  }
  if (victim) events.emit({ part: 'paging', type: 'page-evicted', ...victim });
  return frame;
}
