import type { Machine } from '../../core/machine';
import type { Frame } from '../../core/paging/frame-pool';
import type { Pager } from '../../core/paging/pager';
import type { Segments } from '../../core/paging/segments';
import { physicalRangeOf, virtualRangeOf } from '../../core/paging/segments-config';
import { span } from '../dump';
import { aligned, bytes, counted } from '../format';
import { describePaging, describeSegments } from './configuration';
import { ageBits, pagesFromTo } from './names';

export const PAGING_IS_OFF = 'Paging is off; turn it on with init vm.';

function frameRows(pager: Pager, { frame, holders, referenced, dirty, age }: Frame, victim: number): string[][] {
  const bits = `V${referenced ? ' R' : ''}${dirty ? ' D' : ''}`;
  return holders.map(({ process, page }) => {
    const marks = [
      age !== null && `age ${ageBits(age)}`,
      holders.length > 1 && 'shared',
      pager.tableOf(process).isCopyOnWrite(page) && holders.length > 1 && 'copy on write',
      frame === pager.frames.hand && 'hand',
      frame === victim && 'next victim',
    ];
    const inTlb = pager.tlb?.has(process, page) ? 'yes' : 'no';
    return [`  ${frame}`, `${process}`, `${page}`, bits, inTlb, marks.filter(Boolean).join(', ')];
  });
}

/** Only for a TLB with sets, whose entries the list of frames does not place. */
function tlbSets({ tlb }: Pager): string[] {
  if (!tlb || tlb.sets === 1) return [];
  return Array.from({ length: tlb.sets }, (_, set) => {
    const entries = Array.from({ length: tlb.ways }, (_, way) => tlb.at(set, way)).filter((entry) => entry !== null);
    const told = entries.map(({ page, frame }) => `page ${page} ${frame === null ? 'invalid' : `in frame ${frame}`}`);
    return told.length > 0 ? [`TLB set ${set}: ${told.join(', ')}`] : [];
  }).flat();
}

function dumpPages(pager: Pager): string[] {
  const { frames, workingSet } = pager;
  const victim = frames.nextVictim;
  const rows = frames.resident().flatMap((frame) => frameRows(pager, frame, victim));
  const tables = [...pager.tables].flatMap(([process, table]) => [
    `Process ${process}: tables per level ${table.tablesPerLevel.join(', ')}, ${bytes(table.bytes)}`,
    ...table.protections.runs.map(({ first, last, protection }) => `  ${pagesFromTo(first, last)}: ${protection}`),
  ]);
  return [
    `Paging: ${describePaging(pager.config)}`,
    ...aligned([['  frame', 'process', 'page', 'bits', 'in TLB'], ...rows], 6),
    `${counted(frames.count - frames.inUse, 'frame')} free; process ${pager.process} is running`,
    ...tables,
    ...tlbSets(pager),
    ...(workingSet ? [`Working set: ${workingSet.pages().join(', ') || 'empty'}`] : []),
  ];
}

function dumpSegments(machine: Machine, segments: Segments): string[] {
  const rows = segments.processes.flatMap((process) =>
    segments.segmentsOf(process).map((segment) => {
      const { number, base, limit, down, protection } = segment;
      const ranges = limit > 0 ? [virtualRangeOf(segments.config, segment), physicalRangeOf(segment)] : [];
      const figures = [`  ${process}`, `${number}`, `${base}`, `${limit}`, down ? 'down' : 'up', protection];
      return [...figures, ...ranges.map((range) => span(machine, range))];
    }),
  );
  return [
    `Segments: ${describeSegments(segments.config)}`,
    ...aligned([['  process', 'segment', 'base', 'limit', 'grows', 'may', 'virtual', 'physical'], ...rows], 8),
    `Process ${segments.process} is running`,
  ];
}

export function dumpPaging(machine: Machine): string[] {
  if (machine.segments) return dumpSegments(machine, machine.segments);
  return machine.pager ? dumpPages(machine.pager) : [PAGING_IS_OFF];
}
