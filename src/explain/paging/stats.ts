import type { Figures } from '../../core/report';
import { bytes, counted, grouped, percent } from '../format';
import { PAGING_IS_OFF } from './dump';

export function pagingStats({ vm }: Figures): string[] {
  if (!vm) return [PAGING_IS_OFF];
  const tlb = `${counted(vm.tlbHits, 'hit')}, ${counted(vm.tlbMisses, 'miss', 'misses')}`;
  return [
    `Paging: ${vm.policy}, ${counted(vm.frames, 'frame')} of ${bytes(vm.pageSize)}`,
    `Page accesses: ${grouped(vm.accesses)}`,
    `Page hits: ${grouped(vm.hits)} (${percent(vm.hitRate, 2)})`,
    `Page faults: ${grouped(vm.faults)} (${percent(vm.faultRate, 2)})`,
    `Page evictions: ${grouped(vm.evictions)}, written to disk: ${grouped(vm.writebacks)}`,
    vm.tlbEntries > 0 ? `TLB: ${tlb} (hit rate ${percent(vm.tlbHitRate, 2)})` : 'TLB: none',
    `Page tables: ${bytes(vm.tableBytes)} in ${counted(vm.tables, 'table')}; flat, ${bytes(vm.flatTableBytes)}`,
  ];
}
