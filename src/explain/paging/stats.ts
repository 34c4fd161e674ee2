import { share } from '../../core/numbers';
import type { Figures } from '../../core/report';
import { bytes, counted, grouped, percent } from '../format';
import { PAGING_IS_OFF } from './dump';

function segmentStats({ count, space, accesses, faults }: NonNullable<Figures['segments']>): string[] {
  return [
    `Segments: ${counted(count, 'part')} of ${bytes(space / count)}`,
    `Segment accesses: ${grouped(accesses)}`,
    `Segment faults: ${grouped(faults)} (${percent(share(faults, accesses), 2)})`,
  ];
}

export function pagingStats({ vm, segments }: Figures): string[] {
  if (segments) return segmentStats(segments);
  if (!vm) return [PAGING_IS_OFF];
  const tlb = `${counted(vm.tlbHits, 'hit')}, ${counted(vm.tlbMisses, 'miss', 'misses')}`;
  return [
    `Paging: ${vm.policy}, ${counted(vm.frames, 'frame')} of ${bytes(vm.pageSize)}`,
    `Page accesses: ${grouped(vm.accesses)}`,
    `Page hits: ${grouped(vm.hits)} (${percent(vm.hitRate, 2)})`,
    `Page faults: ${grouped(vm.faults)} (${percent(vm.faultRate, 2)})`,
    `Page evictions: ${grouped(vm.evictions)}, written to disk: ${grouped(vm.writebacks)}`,
    ...(vm.protectionFaults > 0 ? [`Protection faults: ${grouped(vm.protectionFaults)}`] : []),
    ...(vm.copies > 0 ? [`Pages copied on write: ${grouped(vm.copies)}`] : []),
    ...(vm.workingSet
      ? [`Working set: ${counted(vm.workingSet.length, 'page')} in a window of ${grouped(vm.window)}`]
      : []),
    vm.tlbEntries > 0 ? `TLB: ${tlb} (hit rate ${percent(vm.tlbHitRate, 2)})` : 'TLB: none',
    `Page tables: ${bytes(vm.tableBytes)} in ${counted(vm.tables, 'table')}; flat, ${bytes(vm.flatTableBytes)}`,
  ];
}
