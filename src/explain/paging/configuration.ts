import type { PagingConfig } from '../../core/paging/config';
import { bytes, counted, onOff } from '../format';
import type { ChangeWords } from '../sentences';

export function describePaging({ pages, pageSize, frames, policy, tlbEntries, levels }: PagingConfig): string {
  const virtual = `${bytes(pages * pageSize)} virtual in ${counted(pages, 'page')} of ${bytes(pageSize)}`;
  const physical = `${bytes(frames * pageSize)} physical in ${counted(frames, 'frame')}`;
  const tlb = tlbEntries === 0 ? 'no TLB' : `TLB of ${tlbEntries}`;
  return `${virtual}, ${physical}; ${policy}, ${tlb}${levels > 1 ? `, ${levels} table levels` : ''}`;
}

export const PAGING_CHANGES: ChangeWords = {
  paging: ({ paging }) => (paging ? `Paging on: ${describePaging(paging)}` : 'Paging off: addresses are physical'),
  'paging-policy': ({ paging }) => `The paging policy is now ${paging?.policy}; resident pages kept`,
  'setting tlb-flush': (config) => `tlb-flush is now ${onOff(config.tlbFlush)}`,
};
