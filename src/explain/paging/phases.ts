import type { PagingEvent } from '../../core/paging/events';
import { address, counted, listed } from '../format';
import type { Sentences } from '../sentences';
import { pageName } from './words';

export const PAGING_PHASES: Sentences<PagingEvent> = {
  'address-split': ({ address: virtual, page, offset }, config) =>
    `Split the address: ${address(config, virtual)} is page ${page}, offset ${offset}.`,
  'tlb-hit': ({ page, frame }) => `The TLB has page ${page}: it is in frame ${frame}, and no walk is needed.`,
  'tlb-miss': ({ page }) => `The TLB does not have page ${page}, so the page table must be walked.`,
  'table-walked': ({ indexes, frame, cycles }) =>
    `Walk the table by ${indexes.length > 1 ? 'entries' : 'entry'} ${listed(indexes.map(String), 'then')}, ${counted(cycles, 'cycle')}: ${frame === null ? 'not valid' : `frame ${frame}`}.`,
  'page-fault': ({ page }) => `Page fault: page ${page} is not in memory, and needs a frame.`,
  'victim-chosen': (victim, _, story) =>
    `No frame is free. The victim is ${pageName(victim, story.first('page-fault')?.process ?? 1)} in frame ${victim.frame}: ${victim.reason}.`,
  'page-evicted': ({ page, frame, dirty }) =>
    `Page ${page} leaves frame ${frame}; it is ${dirty ? 'dirty, so it is written to disk' : 'clean, so nothing is written'}.`,
  'page-loaded': ({ page, frame }, config) =>
    `Page ${page} is read from disk into frame ${frame}, in ${counted(config.diskLatency, 'cycle')}.`,
  'tlb-filled': ({ process, page, frame, evicted }) =>
    `The TLB notes page ${page} → frame ${frame}${evicted ? `, in place of ${pageName(evicted, process)}, used longest ago` : ''}.`,
  translated: ({ frame, physical, address: virtual }, config) =>
    `Frame ${frame} with the same offset: ${address(config, virtual)} is physical ${address(config, physical)}.`,
};
