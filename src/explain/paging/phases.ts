import type { PagingEvent } from '../../core/paging/events';
import { address, counted, listed } from '../format';
import type { Sentences } from '../sentences';
import { TICK, tlbPlace } from './command-words';
import { pageName, pageNames } from './names';
import { SEGMENT_PHASES } from './segment-words';
import { faultCause, ownedPage, protectionCause } from './words';

const TLB_VICTIM = { lru: 'used longest ago', fifo: 'noted first' };

const inBrackets = (text: string | null) => (text ? ` (${text})` : '');

export const PAGING_PHASES: Sentences<PagingEvent> = {
  ...SEGMENT_PHASES,
  'address-split': ({ address: virtual, page, offset }, config) =>
    `Split the address: virtual ${address(config, virtual)} is page ${page}, offset ${offset}.`,
  'protection-fault': (fault) => `Protection fault: ${protectionCause(fault)}. Nothing is loaded.`,
  'tlb-hit': ({ page, frame }, config) =>
    `The TLB has page ${page}${inBrackets(tlbPlace(config, page))}: it is in frame ${frame}, and no walk is needed.`,
  'tlb-miss': ({ page }, config) =>
    `The TLB does not have page ${page}${inBrackets(tlbPlace(config, page))}, so the page table must be walked.`,
  'table-walked': ({ indexes, frame, cycles }) =>
    `Walk the table by ${indexes.length > 1 ? 'entries' : 'entry'} ${listed(indexes.map(String), 'then')}, ${counted(cycles, 'cycle')}: ${frame === null ? 'not valid' : `frame ${frame}`}.`,
  'page-fault': (fault, _, story) =>
    `Page fault: page ${fault.page} is not in memory, and needs a frame. ${faultCause(story, fault) ?? ''}`.trim(),
  'copy-fault': ({ process, page, frame, sharers }) =>
    `Copy on write: page ${page} shares frame ${frame} with ${pageNames(sharers, process)}, so it needs its own.`,
  'written-in-place': ({ frame }) => `No other process shares frame ${frame} any more, so nothing is copied.`,
  'victim-chosen': (victim, _, story) =>
    `No frame is free. The victim is ${ownedPage(story, victim, story.first('address-split')?.process ?? 1)} in frame ${victim.frame}: ${victim.reason}.`,
  'page-evicted': ({ process, page, frame, dirty, sharers }) =>
    `Page ${page} leaves frame ${frame}${sharers.length > 0 ? `, with ${pageNames(sharers, process)}` : ''}; it is ${dirty ? 'dirty, so it is written to disk' : 'clean, so nothing is written'}.`,
  'page-loaded': ({ page, frame }, config) =>
    `Page ${page} is read from disk into frame ${frame}, in ${counted(config.diskLatency, 'cycle')}.`,
  'page-copied': ({ page, frame, from }) =>
    frame === from
      ? `Frame ${frame} still has the bytes, so page ${page} keeps it as its own.`
      : `Frame ${from} is copied to frame ${frame}, which page ${page} has to itself.`,
  'tlb-filled': ({ process, page, frame, evicted }, { paging }) =>
    `The TLB notes page ${page} → frame ${frame}${evicted && paging ? `, in place of ${pageName(evicted, process)}, ${TLB_VICTIM[paging.tlbPolicy]}` : ''}.`,
  translated: ({ frame, physical, address: virtual }, config) =>
    `Frame ${frame} with the same offset: virtual ${address(config, virtual)} is physical ${address(config, physical)}.`,
  ticked: (_, { paging }) => (paging?.policy === 'aging' ? `Tick: ${TICK}.` : 'Tick: only aging takes notice.'),
};
