import type { Machine } from '../../core/machine';
import { aligned, bytes, counted } from '../format';
import { describePaging } from './configuration';

export const PAGING_IS_OFF = 'Paging is off; turn it on with init vm.';

export function dumpPaging({ pager }: Machine): string[] {
  if (!pager) return [PAGING_IS_OFF];
  const { frames } = pager;
  const victim = frames.nextVictim;
  const rows = frames.resident().map(({ frame, process, page, referenced, dirty }) => {
    const marks = [frame === frames.hand && 'hand', frame === victim && 'next victim'].filter(Boolean).join(', ');
    const bits = `V${referenced ? ' R' : ''}${dirty ? ' D' : ''}`;
    return [`  ${frame}`, `${process}`, `${page}`, bits, pager.inTlb(frame) ? 'yes' : 'no', marks];
  });
  const tables = [...pager.tables].map(
    ([process, table]) =>
      `Process ${process}: tables per level ${table.tablesPerLevel.join(', ')}, ${bytes(table.bytes)}`,
  );
  return [
    `Paging: ${describePaging(pager.config)}`,
    ...aligned([['  frame', 'process', 'page', 'bits', 'in TLB'], ...rows], 6),
    `${counted(frames.count - frames.filled, 'frame')} free; process ${pager.process} is running`,
    ...tables,
  ];
}
