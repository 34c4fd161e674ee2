import { type PagingConfig, tlbShape } from '../../../core/paging/config';
import type { Pager } from '../../../core/paging/pager';
import { bytes, counted } from '../../../explain/format';
import { tlbTraits } from '../../../explain/paging/configuration';
import { Frame, inside } from '../../chrome/frame';
import { line, wrap } from '../../drawing/line';
import { atRow, clamp, type Lesson, type Needs, type Pane, type PaneProps } from '../pane';
import { pagingView } from './paging-view';
import { drawPages, TOPICS } from './sections';
import { selectPage } from './selection';

/** Beside a twin with another TLB, the TLB's misses are what the two are compared by. */
function statusOf({ counts, accesses, config }: Pager, other: Pager | null | undefined): string[] {
  const faults = counted(counts.faults, 'fault');
  const tlbOf = (paging: PagingConfig) => `${paging.tlbEntries} ${tlbTraits(paging)}`;
  if (other && tlbOf(other.config) !== tlbOf(config) && config.tlbEntries > 0) {
    const misses = counted(counts.tlbMisses, 'TLB miss', 'TLB misses');
    return [`${faults} · ${misses}`, misses];
  }
  const others = [
    ...(counts.copies > 0 ? [counted(counts.copies, 'copy', 'copies')] : []),
    ...(counts.protectionFaults > 0 ? [`${counts.protectionFaults} forbidden`] : []),
  ];
  const inFull = `${faults} in ${counted(accesses, 'access', 'accesses')}`;
  return [[inFull, ...others].join(' · '), [faults, ...others].join(' · '), faults];
}

function detailsOf({ config, countedUnder, process, tables }: Pager): string[] {
  const whose = tables.size > 1 ? [`process ${process}`] : [];
  const [policy, frames] = [countedUnder.join('→'), counted(config.frames, 'frame')];
  const pages = `${counted(config.pages, 'page')} of ${bytes(config.pageSize)}`;
  const wordings = [[pages, frames, policy], [frames, policy], countedUnder.length > 1 ? [policy] : [frames], []];
  return wordings.map((words) => [...whose, ...words].join(', '));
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
  const status = statusOf(pager, scene.twin?.other.machine.pager).slice(room.width >= 70 ? 0 : 1);
  const drawing = drawPages(pagingView(scene, pager), room);
  return (
    <Frame
      slot={slot}
      title="Pages"
      details={scene.twin?.isTwin ? [] : detailsOf(pager)}
      status={status}
      {...drawing}
    />
  );
}

/** More pages or frames than this are not asked room for. */
const ROWS_ASKED = 16;

function needs({ machine: { pager, config }, runs }: Lesson): Needs {
  if (!pager) return { least: { width: 12, height: 3 }, most: { width: 20, height: 4 }, worth: 0.5 };
  const { pages, frames, levels, window, tlbEntries } = pager.config;
  const { sets, ways } = tlbShape(pager.config);
  const capped = (count: number) => Math.min(ROWS_ASKED, count);
  const hasProcesses =
    config.caches.length === 0 && runs.some(({ vm }) => (vm?.processes ?? 1) > 1 || (vm?.copies ?? 0) > 0);
  const table = capped(pages) + 1;
  const tlb = tlbEntries === 0 ? 0 : capped(sets > 1 ? sets : ways) + 2;
  const below = (window > 0 ? 3 : 0) + (levels > 1 ? levels + 3 : 0);
  const width = hasProcesses
    ? 78
    : sets > 1
      ? 24 + 14 * Math.min(4, ways)
      : config.caches.length === 0 || levels > 1
        ? 36
        : 20;
  const wideRows = Math.max(Math.min(table, capped(frames) + 3), tlb) + 2 + below;
  return {
    least: { width: 20, height: 3 },
    most: { width: 130, height: Math.max(table, tlb + 2) + 3 * capped(frames) + below + 14 },
    width,
    rowsAt: (given) => (sets > 1 ? tlb + 3 : given >= 70 ? wideRows : table),
  };
}

/** The cursor's row is a page. Left and right jump to the nearest page that is in memory. */
export const pagesPane: Pane = {
  id: 'pages',
  spellings: ['vm'],
  title: 'Pages',
  digit: 5,
  part: 'paging',
  View,
  exists: ({ segments }) => segments === null,
  matters: ({ runs }) => runs.some(({ vm }) => vm !== null),
  needs,
  shows: (event) => event.part === 'paging',
  settings: ({ paging, tlbFlush, diskLatency }) => paging && { ...paging, given: null, tlbFlush, diskLatency },
  keys: [
    {
      keys: ['v'],
      label: 'v',
      does: 'put another picture first: table, grid, TLB, sharing, levels',
      hint: 'v view',
      run: (store) =>
        store.dispatch({
          type: 'pane-mode',
          pane: 'pages',
          mode: ((store.view.modes.pages ?? 0) + 1) % (TOPICS.length + 1),
        }),
    },
  ],
  home: (scene) => atRow(scene.machine.pager ? pagingView(scene, scene.machine.pager).page : 0),
  move({ machine: { pager } }, { row }, { down, right }) {
    if (!pager) return atRow(row);
    const resident = right === 0 ? [] : pager.table.residentPages();
    const next = right > 0 ? resident.find((page) => page > row) : resident.findLast((page) => page < row);
    return atRow(next ?? clamp(row + down, pager.config.pages));
  },
  select: ({ machine }, cursor) => selectPage(machine, cursor.row),
};
