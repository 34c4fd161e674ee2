// Under the grid, beside a twin: the references that went another way for it.

import type { Column } from '../../../core/paging/recent-references';
import { blank, type Line, span } from '../../drawing/line';
import { type Cells, inCell } from './grid-cells';
import type { PagingView } from './paging-view';

/** By index. The first is known only while both remember the start. */
function differences({ scene, pager }: PagingView, own: readonly Column[]) {
  const twin = scene.twin?.other.machine.pager;
  const comparesTlbs = Boolean(pager.tlb && twin?.tlb);
  const others = twin?.recent.columns([], () => null) ?? [];
  const start = others[0]?.index ?? 0;
  const differs = ({ index, outcome, missedTlb }: Column) => {
    const other = others[index - start];
    return other !== undefined && (other.outcome !== outcome || (comparesTlbs && other.missedTlb !== missedTlb));
  };
  const indexes = own.filter(differs).map(({ index }) => index);
  return { indexes, first: start === 0 && own[0]?.index === 0 ? indexes[0] : undefined };
}

export function differenceLine(
  view: PagingView,
  all: readonly Column[],
  shown: readonly Column[],
  cells: Cells,
  width: number,
): Line {
  const { indexes, first } = differences(view, all);
  const at = shown.findIndex(({ index }) => index === first);
  const marks = shown.map(({ index }) =>
    inCell(cells, span(index === first ? '▲' : indexes.includes(index) ? '≠' : '', 'accent')),
  );
  if (at < 0 || view.scene.twin?.isTwin) return marks.flat();
  const words = 'first difference';
  const [before, rest] = [(at + 1) * cells.pitch - cells.after - 1, marks.slice(at + 1).flat()];
  if (before > words.length)
    return [span(`${words} `.padStart(before), 'accent'), span('▲', 'accent'), blank(cells.after), ...rest];
  return before + words.length + 2 <= width ? [blank(before), span(`▲ ${words}`, 'accent')] : marks.flat();
}
