import type { Pager } from '../../../core/paging/pager';
import { bytes, counted } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import { beside, hidden, stack, widest } from '../../drawing/arrange';
import { type Line, line, type Size, wrap } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { atRow, clamp, type Pane, type PaneProps } from '../pane';
import { frameList, framesInView, referenceGrid, tlbList } from './frames';
import { pageInView, pageTable } from './page-table';
import { selectPage } from './selection';
import { walk } from './walk';

interface Body {
  readonly lines: Line[];
  readonly more: string;
}

function zoomed(scene: Scene, pager: Pager, { width, height }: Size): Body {
  const { levels } = pager.config;
  const walkRows = height < 9 ? 1 : levels > 1 ? levels + 2 : 2;
  const window = framesInView(scene, pager, height - walkRows - 2);
  const frames = frameList(scene, pager, window);
  const tlb = tlbList(scene, pager, height - walkRows);
  const table = width >= 110 ? pageTable(scene, pager, height - walkRows - 1).lines : [];
  const room = width - [table, frames, tlb].reduce((sum, block) => sum + (block.length > 0 ? widest(block) + 2 : 0), 1);
  const top = beside([table, frames, referenceGrid(scene, pager, window, room), tlb], 2);
  return { lines: stack([top, walk(scene, pager, width, height - top.length)], height), more: hidden(window) };
}

/** The page table, and as much beside and below it as there is room for. */
function unzoomed(scene: Scene, pager: Pager, { width, height }: Size): Body {
  const { lines, more } = pageTable(scene, pager, height);
  const tlb = tlbList(scene, pager, Math.floor(height / 2));
  const frames = frameList(scene, pager, framesInView(scene, pager, height - tlb.length - 2));
  const side = stack([frames, tlb], height);
  const isWide = widest(lines) + widest(side) + 2 <= width;
  const top = isWide ? beside([lines, side], 2) : lines;
  const grid = referenceGrid(scene, pager, framesInView(scene, pager, 16), width - 1);
  const below = isWide ? [grid, walk(scene, pager, width, height)] : [tlb, frames];
  return { lines: stack([top, ...below], height), more };
}

function View({ scene, slot }: PaneProps) {
  const { pager } = scene.machine;
  const room = inside(slot);
  if (!pager) {
    const lines = [
      ...wrap('Paging is off. To turn it on, type', room.width - 1, 'dim', ' '),
      line(' init vm', 'accent'),
    ];
    return <Frame slot={slot} title="Pages" lines={lines} />;
  }
  const { config, counts, process, tables } = pager;
  const faults = counted(counts.faults, 'fault');
  const status = [
    ...(room.width >= 40 ? [`${faults} in ${counted(pager.accesses, 'access', 'accesses')}`] : []),
    faults,
  ];
  const whose = tables.size > 1 ? `of process ${process}, ` : '';
  const details = [
    `${whose}${counted(config.pages, 'page')} of ${bytes(config.pageSize)}, ${config.policy}`,
    whose.slice(0, -2),
  ];
  const body = (slot.zoomed ? zoomed : unzoomed)(scene, pager, room);
  return <Frame slot={slot} title="Pages" details={details} status={status} {...body} />;
}

/** The cursor's row is a page. Left and right jump to the nearest page that is in memory. */
export const pagesPane: Pane = {
  id: 'pages',
  spellings: ['vm'],
  title: 'Pages',
  digit: 5,
  View,
  matters: ({ runs }) => runs.some(({ vm }) => vm !== null),
  needs: ({ machine: { pager } }) =>
    pager
      ? { least: { width: 20, height: 3 }, most: { width: 120, height: 30 }, rowsAt: () => pager.config.pages + 1 }
      : { least: { width: 12, height: 3 }, most: { width: 20, height: 4 } },
  shows: (event) => event.part === 'paging',
  settings: ({ paging }) => paging,
  home: (scene) => atRow(scene.machine.pager ? pageInView(scene, scene.machine.pager) : 0),
  move({ machine: { pager } }, { row }, { down, right }) {
    if (!pager) return atRow(row);
    const resident = right === 0 ? [] : pager.table.residentPages();
    const next = right > 0 ? resident.find((page) => page > row) : resident.findLast((page) => page < row);
    return atRow(next ?? clamp(row + down, pager.config.pages));
  },
  select: ({ machine }, cursor) => selectPage(machine, cursor.row),
};
