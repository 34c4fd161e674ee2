// Under the grid, beside a twin: the references that went another way for it.

import type { Column } from '../../../core/paging/recent-references';
import { blank, firstFitting, span } from '../../drawing/line';
import { type Cells, type GridRow, inCell } from './grid-cells';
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

const WORDINGS = ['first difference ', 'first ', ''];

/** The first difference is named on the lesson's side, in words that may reach back into the `margin`. */
export function differenceRow(
  view: PagingView,
  all: readonly Column[],
  shown: readonly Column[],
  cells: Cells,
  margin: number,
): GridRow {
  const { indexes, first } = differences(view, all);
  const marks = shown.map(({ index }) =>
    inCell(cells, span(index === first ? '▲' : indexes.includes(index) ? '≠' : '', 'accent')),
  );
  const at = shown.findIndex(({ index }) => index === first);
  if (at < 0 || view.scene.twin?.isTwin) return { label: '', line: marks.flat() };
  const room = margin + (at + 1) * cells.pitch - cells.after - 1;
  const words = firstFitting(WORDINGS, room).padStart(room);
  const line = [
    span(words.slice(margin), 'dim'),
    span('▲', 'accent'),
    blank(cells.after),
    ...marks.slice(at + 1).flat(),
  ];
  return { label: words.slice(0, margin), line };
}
