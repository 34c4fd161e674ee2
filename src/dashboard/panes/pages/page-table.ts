import type { PageRef } from '../../../core/paging/events';
import { copiesOnWrite } from '../../../core/paging/faults';
import type { Frame } from '../../../core/paging/frame-pool';
import { beside, columns, type Row, times, widest } from '../../drawing/arrange';
import { blank, type Line, type Span, span } from '../../drawing/line';
import { cursorIn, linkTo } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, rowNumber } from '../pane';
import type { Section } from './packing';
import { holdsCell, isAmong, MOST_LISTED, outcomeRole, type PagingView, rowsInView } from './paging-view';

/** From the fullest to the narrowest. */
const STYLES = [
  { holds: 'holds', nameWidth: 10, between: ' ', tlb: 'TLB' },
  { holds: 'of', nameWidth: 6, between: '', tlb: 'TLB' },
  { holds: 'of', nameWidth: 3, between: '', tlb: '' },
];

/** Columns of fewer rows no longer read as one table. */
const FEWEST_WRAPPED = 4;
const GAP = 2;

type Style = (typeof STYLES)[number];

export const bitsOf = ({ referenced, dirty }: Frame) => [referenced ? 'R' : ' ', dirty ? 'D' : ' '];

/** What a write to the page would run into: a protection, or a frame that a fork shared. */
export function guardCell({ pager }: PagingView, page: PageRef): Span {
  const protection = pager.tableOf(page.process).protections.of(page.page);
  if (protection !== 'rw') return span(protection, 'warn');
  return copiesOnWrite(pager, page) ? span('cow', 'warn') : blank(0);
}

function entryRow(view: PagingView, page: number, style: Style): Row {
  const { scene, pager, marks } = view;
  const here = { process: pager.process, page };
  const frame = pager.frames.at(pager.table.frameOf(page));
  const role = outcomeRole(view, here) ?? (frame?.dirty ? 'warn' : 'text');
  const absent = isAmong(marks.evicted, here) ? 'out' : isAmong(marks.faulted, here) ? 'fault' : '';
  const cells = [
    rowNumber(page, marks.page === page),
    frame
      ? span(`${frame.frame === view.victim ? '× ' : ''}${frame.frame}`, role)
      : span(absent || '·', absent ? role : 'dim'),
    holdsCell(view, here, style.nameWidth),
    frame ? span(['V', ...bitsOf(frame)].join(style.between), role) : blank(0),
    guardCell(view, here),
    pager.tlb?.has(pager.process, page) ? span(style.tlb ? ' ●' : '●', 'accent') : blank(0),
  ];
  const isLinked = linksVirtual(linkTo(scene, 'pages'), pager.rangeOf(page));
  return { cells, light: lightOf(cursorIn(scene, 'pages')?.row === page, isLinked) };
}

/** Null if there are too many to list. A cursor must be able to pass over every page, so it has them all drawn. */
export function pagesInUse({ scene, pager, marks }: PagingView, process = pager.process): number[] | null {
  const table = pager.tableOf(process);
  if (table.residentCount > MOST_LISTED || cursorIn(scene, 'pages')) return null;
  const evicted = marks.evicted.filter((page) => page.process === process).map(({ page }) => page);
  return [...new Set([...table.residentPages(), ...evicted])];
}

function drawn(view: PagingView, pages: readonly number[], style: Style): Line[] {
  const holds = view.hasOwners ? style.holds : '';
  const head = headings('page', 'frame', holds, style.between ? 'bits ' : 'bits', '', view.pager.tlb ? style.tlb : '');
  return columns([head, ...pages.map((page) => entryRow(view, page, style))], 'rrllll');
}

/** The running process's page table, in several columns if this share of the width then shows all that is in use. */
export const pageTable =
  (view: PagingView, shareOfWidth: number): Section =>
  ({ width, height }) => {
    const { pages } = view.pager.config;
    const rows = height - 1;
    if (rows < Math.min(2, pages)) return null;
    const inUse = pagesInUse(view);
    const single = rowsInView(pages, inUse, view.page, rows);
    const style =
      STYLES.find((each) => widest(drawn(view, single.numbers, each)) <= width) ?? STYLES[STYLES.length - 1];
    const plain = { lines: drawn(view, single.numbers, style), more: single.more };
    const most = rows < FEWEST_WRAPPED ? 1 : Math.floor((width * shareOfWidth + GAP) / (widest(plain.lines) + GAP));
    const hidesSome = inUse?.some((page) => !single.numbers.includes(page)) ?? false;
    if (pages <= rows || most < 2 || (pages > most * rows && !hidesSome)) return plain;

    const { numbers, more } = rowsInView(pages, inUse, view.page, most * rows);
    const [head, ...all] = drawn(view, numbers, style);
    const count = Math.ceil(all.length / rows);
    const each = Math.ceil(all.length / count);
    const lines = beside(
      times(count, (column) => [head, ...all.slice(column * each, (column + 1) * each)]),
      GAP,
    );
    return widest(lines) <= width ? { lines, more } : plain;
  };
