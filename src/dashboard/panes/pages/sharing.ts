// Two processes on either side of the frames, with an arrow from each of their pages to its frame.

import { beside, columns, widest } from '../../drawing/arrange';
import { type Arrow, drawArrows } from '../../drawing/arrows';
import { blank, type Line, span } from '../../drawing/line';
import { cursorIn } from '../../state/scene';
import { headings, lightOf } from '../pane';
import { frameLight, framesInView } from './frames';
import type { Section } from './packing';
import { guardCell, pagesInUse } from './page-table';
import { holdsCell, outcomeRole, type PagingView, rowsInView } from './paging-view';

const HEAD_ROWS = 2;
const ARROW_WIDTH = { least: 5, most: 22 };
/** Kept for a side that has no process yet, so that the frames do not move when it comes. */
const SIDE_WIDTH = 20;

function side(view: PagingView, process: number | undefined, frames: readonly number[], room: number) {
  const { pager, marks, scene } = view;
  if (process === undefined) return { lines: [[blank(SIDE_WIDTH)]], arrows: [], more: '' };
  const isRunning = process === pager.process;
  const table = pager.tableOf(process);
  const { numbers, more } = rowsInView(pager.config.pages, pagesInUse(view, process), view.page, room);
  const arrows: Arrow[] = [];
  const rows = numbers.map((page, row) => {
    const here = { process, page };
    const frame = table.frameOf(page);
    const role = outcomeRole(view, here);
    const holds = holdsCell(view, here, 5);
    const arrow = {
      from: HEAD_ROWS + row,
      to: HEAD_ROWS + frames.indexOf(frame),
      role: role ?? (holds.text ? holds.role : 'dim'),
    };
    if (frames.includes(frame)) arrows[role ? 'push' : 'unshift'](arrow);
    const target = frame < 0 ? span('·', 'dim') : span(`${frame}`, role ?? 'text');
    const cells = [
      span(`${page}`, isRunning && marks.page === page ? 'cursor' : 'dim'),
      holds,
      guardCell(view, here),
      target,
    ];
    return { cells, light: lightOf(isRunning && cursorIn(scene, 'pages')?.row === page, false) };
  });
  const title: Line = [span(` process ${process}${isRunning ? ', running' : ''}`, isRunning ? 'accent' : 'strong')];
  const lines = [
    title,
    ...columns([headings('page', view.hasOwners ? 'holds' : '     ', '   ', 'frame'), ...rows], 'rllr'),
  ];
  return { lines, arrows, more };
}

function memory(view: PagingView, numbers: readonly number[]): Line[] {
  const rows = numbers.map((number) => {
    const frame = view.pager.frames.at(number);
    const isTouched = number === view.marks.frame;
    const state = !frame ? span('free', 'dim') : frame.holders.length > 1 ? span('shared', 'warn') : span('own');
    const cells = [
      span(` frame ${number}`, isTouched ? 'accent' : frame ? 'text' : 'dim'),
      holdsCell(view, frame, 5),
      state,
    ];
    return { cells, light: frameLight(view, number) };
  });
  return [[span(' memory', 'strong')], ...columns([headings('', view.hasOwners ? ' ' : '', '      '), ...rows], 'lll')];
}

export const sharing =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { pager, marks } = view;
    const room = height - HEAD_ROWS;
    if (room < 2) return null;
    const sharer = pager.frames.holdersOf(marks.frame ?? -1).find(({ process }) => process !== pager.process)?.process;
    const other = sharer ?? [...pager.tables.keys()].find((process) => process !== pager.process);
    const processes = other === undefined ? [pager.process] : [pager.process, other].sort((one, next) => one - next);
    const { numbers, more } = framesInView(view, room);
    const [left, right] = [0, 1].map((index) => side(view, processes[index], numbers, room));
    const frames = memory(view, numbers);
    const spare = width - widest(left.lines) - widest(frames) - widest(right.lines) - 2;
    const lane = Math.min(ARROW_WIDTH.most, Math.floor(spare / 2));
    if (lane < ARROW_WIDTH.least) return null;
    const pitch = 2 * Math.max(left.lines.length, frames.length, right.lines.length) <= height ? 2 : 1;
    const rowOf = (row: number) => (row < HEAD_ROWS ? row : HEAD_ROWS + (row - HEAD_ROWS) * pitch);
    const [first, middle, last] = [left.lines, frames, right.lines].map((lines) =>
      lines.flatMap((line, row) => (row > HEAD_ROWS && pitch > 1 ? [[], line] : [line])),
    );
    const rows = Math.max(first.length, middle.length, last.length);
    const [toRight, toLeft] = [left, right].map((each) => {
      const arrows = each.arrows.map(({ from, to, role }) => ({ from: rowOf(from), to: rowOf(to), role }));
      return drawArrows(arrows, lane, rows, each === right);
    });
    const gap = [[blank(1)]];
    const unshown = pager.tables.size > 2 ? `2 of ${pager.tables.size} processes` : '';
    return {
      lines: beside([first, gap, toRight, middle, gap, toLeft, last], 0),
      more: unshown || more || left.more,
    };
  };
