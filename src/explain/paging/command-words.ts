// The results of the paging commands that are no access.

import type { MachineConfig } from '../../core/config';
import type { EventOf } from '../../core/events';
import { hex } from '../../core/numbers';
import { tlbShape } from '../../core/paging/config';
import { capitalised, counted } from '../format';
import type { Story } from '../story';
import { pageNames, pagesFromTo } from './names';
import { describeSegment } from './segment-words';

export const TICK = "each page's R bit is shifted into the top of its age, and cleared";

const MAY = { none: 'neither read nor written', r: 'read, but not written', rw: 'read and written' };

/** Where a page belongs in a TLB that has sets; null in one that has not. */
export function tlbPlace({ paging }: MachineConfig, page: number): string | null {
  const sets = paging ? tlbShape(paging).sets : 1;
  return sets > 1 ? `set ${page % sets}, tag ${hex(Math.floor(page / sets))}` : null;
}

function tlbGiven(config: MachineConfig, { page, frame, way }: EventOf<'tlb-given'>): string {
  const entry = frame === null ? `an invalid entry for page ${page}` : `page ${page} → frame ${frame}`;
  const place = tlbPlace(config, page);
  return `Given: the TLB holds ${entry}${place ? ` (${place}, way ${way})` : ''}`;
}

function pageMapped({ process, page, frame, dirty, sharers }: EventOf<'page-mapped'>): string {
  const shared = sharers.length > 0 ? `, shared with ${pageNames(sharers, process)}` : '';
  return `Given: page ${page} is in frame ${frame}${dirty ? ', dirty' : ''}${shared}`;
}

function switched(story: Story, { process, created }: EventOf<'process-switched'>): string {
  const made = created ? `, new, with an empty heap and ${story.config.segments ? 'no segments' : 'page table'}` : '';
  const tlb = story.first('tlb-flushed');
  return `Now in process ${process}${made}${tlb ? `; the TLB lost ${counted(tlb.entries, 'entry', 'entries')}` : ''}`;
}

/** The result in one line of a paging command that is no access, or null if the step was none. */
export function pagingResult(story: Story): string | null {
  const { config } = story;
  const event =
    story.first('tlb-given') ??
    story.first('process-switched') ??
    story.events.findLast(({ part }) => part === 'paging');
  switch (event?.type) {
    case 'process-switched':
      return switched(story, event);
    case 'tlb-given':
      return tlbGiven(config, event);
    case 'page-mapped':
      return pageMapped(event);
    case 'protected':
      return `${capitalised(pagesFromTo(event.first, event.last))} may now be ${MAY[event.protection]}`;
    case 'forked': {
      const shared = event.shared > 0 ? `; they share ${counted(event.shared, 'page')} until one of them writes` : '';
      return `Process ${event.child} is a copy of process ${event.parent}, which runs on${shared}`;
    }
    case 'killed':
      return `Process ${event.process} has ended, which frees ${counted(event.freed, config.segments ? 'segment' : 'frame')}`;
    case 'ticked':
      return config.paging?.policy === 'aging'
        ? `Tick: ${TICK}`
        : `Tick: only aging takes notice, and this is ${config.paging?.policy}`;
    case 'segment-set':
      return describeSegment(config, event.segment);
    default:
      return null;
  }
}
