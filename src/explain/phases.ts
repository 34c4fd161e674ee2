// A step one moment at a time. Each sentence tells only what is known at that moment.

import { levelName } from '../core/cache/config';
import type { CacheEvent } from '../core/cache/events';
import type { MachineConfig } from '../core/config';
import type { MachineEvent } from '../core/events';
import type { HeapEvent } from '../core/heap/events';
import { bitsFor, hex } from '../core/numbers';
import type { PagingEvent } from '../core/paging/events';
import { addressSplit, below, invalidationCause, missReason } from './cache-words';
import { address, blockName, bytes, capitalised, counted, listed } from './format';
import { holeAt, searchOutcome, whyFailed, whyStopped } from './heap-words';
import { pageName } from './paging-words';
import type { Story } from './story';

export interface Phase {
  /** The index, in the story, of the event that it tells. */
  readonly event: number;
  readonly text: string;
}

type Sentences<Event extends MachineEvent> = {
  readonly [Type in Event['type']]?: (
    event: Extract<Event, { type: Type }>,
    config: MachineConfig,
    story: Story,
  ) => string;
};

const HEAP: Sentences<HeapEvent> = {
  'hole-examined': ({ hole, fits }, config) =>
    `Search: the hole of ${holeAt(config, hole)} is ${fits ? 'large enough' : 'too small'}.`,
  searched: (search, _, story) => searchOutcome(story, search),
  'block-split': ({ low, high }, config) =>
    `Split ${bytes(2 * low.size)} at ${address(config, low.address)} into two buddies of ${bytes(low.size)}; ${address(config, high.address)} joins the order ${bitsFor(high.size)} list.`,
  allocated: ({ block, rest }, config) =>
    `${capitalised(blockName(block))} takes ${holeAt(config, block)}${rest ? `, and ${bytes(rest.size)} is split off as a hole` : ''}.`,
  'allocation-failed': (failure) => `${whyFailed(failure)}.`,
  freed: ({ block }, config) => `${capitalised(blockName(block))} becomes a hole of ${holeAt(config, block)}.`,
  'holes-merged': ({ low, high }, config) =>
    `The neighbours ${holeAt(config, low)} and ${holeAt(config, high)} merge into ${bytes(low.size + high.size)}.`,
  'buddies-merged': ({ low, high }, config) =>
    `The buddies at ${address(config, low.address)} and ${address(config, high.address)} are both free, and merge into ${bytes(2 * low.size)}.`,
  'merging-stopped': (stop, config) => `Merging stops at ${bytes(stop.hole.size)}: ${whyStopped(config, stop)}.`,
  resized: ({ block }) => `${capitalised(blockName(block))} stays where it is, now ${bytes(block.size)}.`,
  'block-moved': ({ before, block }, config) =>
    `${capitalised(blockName(block))} moves from ${address(config, before.address)} to ${address(config, block.address)}.`,
};

const PAGING: Sentences<PagingEvent> = {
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

const CACHE: Sentences<CacheEvent> = {
  'set-picked': (lookup, config) =>
    `${levelName(lookup.level)}: ${addressSplit(config, lookup)}, so look in set ${lookup.set}.`,
  'cache-hit': ({ level, tag, way, dirtied }) =>
    `${levelName(level)} compares tags: way ${way} has ${hex(tag)}, a hit.${dirtied ? ' The write makes the line dirty.' : ''}`,
  'cache-miss': (miss) =>
    `${levelName(miss.level)} compares tags: no way has ${hex(miss.tag)}, a miss. ${missReason(miss) ?? ''}`.trim(),
  'line-evicted': ({ level, set, way, tag, reason }) =>
    `${levelName(level)} set ${set} is full. The victim is tag ${hex(tag)} in way ${way}: ${reason}.`,
  'line-written-back': ({ level, tag }, config) =>
    `${levelName(level)}'s tag ${hex(tag)} is dirty, so it is written back to ${below(config, level)}.`,
  'line-filled': ({ level, set, way, tag, dirty }) =>
    `${levelName(level)} fills set ${set}, way ${way} with tag ${hex(tag)}${dirty ? ', and the write makes it dirty' : ''}.`,
  'line-invalidated': ({ level, set, tag, cause }) =>
    `${levelName(level)} drops tag ${hex(tag)} from set ${set}, because ${invalidationCause(cause)}.`,
  'write-forwarded': ({ level }, config) => `${levelName(level)} passes the write on to ${below(config, level)}.`,
  'memory-accessed': (access, config) => `Memory ${access.write ? 'stores' : 'supplies'} ${holeAt(config, access)}.`,
};

const SENTENCES: Sentences<MachineEvent> = { ...HEAP, ...PAGING, ...CACHE };

export function phases(story: Story): Phase[] {
  return story.events.slice(0, story.whole ? undefined : -1).flatMap((event, index) => {
    const text = SENTENCES[event.type]?.(event as never, story.config, story);
    return text === undefined ? [] : [{ event: index, text }];
  });
}
