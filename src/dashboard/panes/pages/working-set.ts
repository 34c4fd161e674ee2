// Under the grid: the window of references, the pages in it, and a bar for its size after each reference.

import type { Pager } from '../../../core/paging/pager';
import type { Column } from '../../../core/paging/recent-references';
import { grouped } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { level } from '../../drawing/charts';
import { blank, firstFitting, type Line, type Size, span } from '../../drawing/line';
import { type Cells, type GridRow, inCell } from './grid-cells';

const ROWS = 3;
const TALLEST_BAR = 8;
const MOST_NAMED = 64;

const barHeight = ({ config }: Pager) => Math.min(config.window, config.pages, TALLEST_BAR);

/** In a grid of this height: the rows that it needs, and those that its bars could use. */
export const workingSetHeight = (pager: Pager, height: number) =>
  pager.workingSet && height >= 8 ? { least: ROWS, bars: barHeight(pager) } : { least: 0, bars: 0 };

/** A brace under the running process's last references. It is open where they reach back out of view. */
function windowLine({ config, process }: Pager, shown: readonly Column[], { pitch, after }: Cells): Line {
  const own = shown.flatMap((column, at) => (column.process === process && column.frame >= 0 ? [at] : []));
  const within = own.slice(-config.window);
  if (within.length === 0) return [];
  const [first, last] = [within[0], within[within.length - 1]];
  const start = within.length < config.window && shown[0].index > 0 ? '…' : '└';
  const brace = first === last ? '┴' : `${start}${'─'.repeat((last - first) * pitch - 1)}┘`;
  return [blank((first + 1) * pitch - after - 1), span(brace, 'accent')];
}

/** The `spare` rows make the bars. */
export function workingSetRows(pager: Pager, shown: readonly Column[], cells: Cells, spare: Size): GridRow[] {
  const { workingSet, config, process } = pager;
  if (!workingSet) return [];
  const top = Math.max(barHeight(pager), ...shown.map((column) => column.workingSet));
  const rows = spare.height >= 2 * top ? 2 * top : Math.min(spare.height, top);
  const roleOf = (column: Column) => (column.process === process ? 'accent' : 'dim');
  const bars = times(rows, (row) => ({
    label: '',
    line: shown.flatMap((column) => {
      const filled = (column.workingSet * rows) / top - (rows - 1 - row);
      return inCell(
        cells,
        span(
          filled > 0 ? level(filled).repeat(Math.max(1, Math.ceil((cells.pitch - cells.after) / 2))) : '',
          roleOf(column),
        ),
      );
    }),
  }));
  const pages =
    workingSet.size > MOST_NAMED ? `${grouped(workingSet.size)} pages` : `{${workingSet.pages().join(', ')}}`;
  const wordings = [
    ` working set of the last ${grouped(config.window)}: ${pages}`,
    ` working set ${pages}`,
    ` ${pages}`,
  ];
  return [
    { label: '', line: windowLine(pager, shown, cells) },
    { label: '', line: [span(firstFitting(wordings, spare.width), 'accent')] },
    ...bars,
    { label: 'size', line: shown.flatMap((column) => inCell(cells, span(`${column.workingSet}`, roleOf(column)))) },
  ];
}
