import { type PagingConfig, tlbShape } from '../../core/paging/config';
import { partSize, type SegmentsConfig } from '../../core/paging/segments-config';
import { bytes, counted, onOff } from '../format';
import type { ChangeWords } from '../sentences';

/** What sets the TLB apart from a fully associative one under LRU. */
export function tlbTraits(config: PagingConfig): string[] {
  const { sets, ways } = tlbShape(config);
  return [...(sets > 1 ? [`${ways}-way`] : []), ...(config.tlbPolicy === 'lru' ? [] : [config.tlbPolicy])];
}

export function describePaging(config: PagingConfig): string {
  const { pages, pageSize, frames, policy, tlbEntries, levels, window, tick } = config;
  const virtual = `${bytes(pages * pageSize)} virtual in ${counted(pages, 'page')} of ${bytes(pageSize)}`;
  const physical = `${bytes(frames * pageSize)} physical in ${counted(frames, 'frame')}`;
  const traits = [
    policy === 'aging' && tick > 0 ? `aging with a tick every ${counted(tick, 'reference')}` : policy,
    tlbEntries === 0 ? 'no TLB' : [...tlbTraits(config), `TLB of ${tlbEntries}`].join(' '),
    levels > 1 && `${levels} table levels`,
    window > 0 && `working set of the last ${counted(window, 'reference')}`,
  ];
  return `${virtual}, ${physical}; ${traits.filter(Boolean).join(', ')}`;
}

export function describeSegments(config: SegmentsConfig): string {
  const parts =
    config.count === 1 ? 'under one base and bounds' : `in ${config.count} parts of ${bytes(partSize(config))}`;
  return `${bytes(config.space)} virtual ${parts}, ${bytes(config.physical)} physical`;
}

const physicalUnless = (other: object | null, name: string) => (other ? `${name} on` : 'addresses are physical');

export const PAGING_CHANGES: ChangeWords = {
  paging: ({ paging, segments }) =>
    paging ? `Paging on: ${describePaging(paging)}` : `Paging off: ${physicalUnless(segments, 'segments stay')}`,
  segments: ({ paging, segments }) =>
    segments ? `Segments on: ${describeSegments(segments)}` : `Segments off: ${physicalUnless(paging, 'paging stays')}`,
  'paging-policy': ({ paging }) => `The paging policy is now ${paging?.policy}; resident pages kept`,
  'setting tlb-flush': (config) => `tlb-flush is now ${onOff(config.tlbFlush)}`,
  counters: () => 'Counters cleared; all contents kept',
};
