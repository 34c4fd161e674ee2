import { type Setting, switchSetting } from '../setting';

export const PAGING_SETTINGS: readonly Setting[] = [switchSetting('tlb-flush', (tlbFlush) => ({ tlbFlush }))];
