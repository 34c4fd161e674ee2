// Both memories to one scale, with an arrow from each resident page to its frame:
//
//   page     0    1    2    3
//   virtual  █A██ ░A░░ █B██ ░░░░
//             └────┐ ┌──┘
//   physical      █A██ █B██
//   frame         0    1

import type { PageRef } from '../../../core/paging/events';
import { times } from '../../drawing/arrange';
import { type Arrow, drawArrowsDown } from '../../drawing/arrows';
import { blank, firstFitting, type Line, lineWidth, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { Section } from './packing';
import { holdsCell, isAmong, outcomeRole, type PagingView, pageLabel } from './paging-view';

const MARGIN = 10;
const PITCH = { least: 2, most: 16 };
/** The arrows' rows beside their lanes, and the most that look well. */
const ARROW_ROWS = { ends: 3, most: 9 };
const TALLEST_BOX = 3;

interface Box {
  /** From the longest wording to the shortest. */
  readonly words: readonly string[];
  readonly role: Role;
  readonly fill: string;
}

const EMPTY: Box = { words: [], role: 'border', fill: '░' };

function heldBox(view: PagingView, page: PageRef, words: (owner: string) => string[]): Box {
  const { text, role } = holdsCell(view, page);
  return { words: words(text), role: text ? (role.replace('block', 'label') as Role) : 'ink on behindL1', fill: ' ' };
}

function pageBox(view: PagingView, page: PageRef): Box {
  if (view.pager.table.frameOf(page.page) >= 0)
    return heldBox(view, page, (owner) => (owner ? [owner] : [`page ${page.page}`, `${page.page}`]));
  if (isAmong(view.marks.evicted, page)) return { ...EMPTY, words: [' evicted ', 'out'], role: 'bad' };
  const { text, role } = holdsCell(view, page);
  return text ? { ...EMPTY, words: [` ${text} `, text], role } : EMPTY;
}

function frameBox(view: PagingView, number: number): Box {
  const frame = view.pager.frames.at(number);
  if (!frame) return { ...EMPTY, words: [' free '] };
  const [page, dirty] = [pageLabel(view.pager, frame), frame.dirty ? ' D' : ''];
  return heldBox(view, frame, (owner) => [`page ${page}${owner && ` ${owner}`}${dirty}`, `page ${page}`, page]);
}

function boxRow({ words, role, fill }: Box, width: number, hasWords: boolean): Span[] {
  const text = span(hasWords ? firstFitting([...words, ''], width) : '', role);
  const spare = width - lineWidth([text]);
  return [
    span(fill.repeat(Math.floor(spare / 2)), role),
    text,
    span(fill.repeat(Math.ceil(spare / 2)), role),
    blank(1),
  ];
}

/** As many of the numbers as have room. */
function numberRow(count: number, pitch: number, touched: number | null): Span[] {
  const every = 2 ** Math.max(0, Math.ceil(Math.log2((`${count - 1}`.length + 1) / pitch)));
  return times(Math.ceil(count / every), (at) =>
    span(`${at * every}`.padEnd(every * pitch), at * every === touched ? 'accent' : 'dim'),
  );
}

export const mapping =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { pager, marks } = view;
    const { pages, frames } = pager.config;
    const across = Math.max(pages, frames);
    const pitch = Math.min(PITCH.most, Math.floor((width - MARGIN - 2) / across));
    const lanes = Math.min(pages, frames) + ARROW_ROWS.ends;
    const boxRows = Math.min(TALLEST_BOX, Math.floor((height - 2 - lanes) / 2));
    if (pitch < PITCH.least || boxRows < 1) return null;

    const [pagesAt, framesAt] = [pages, frames].map((count) => Math.floor((across - count) / 2) * pitch);
    const middle = Math.floor((pitch - 2) / 2);
    const here = (page: number) => ({ process: pager.process, page });
    const arrows = pager.table.residentPages().map((page): Arrow => {
      const [from, to] = [pagesAt + page * pitch, framesAt + pager.table.frameOf(page) * pitch];
      // Arrows arrive beside the columns from which they leave, so that no two run together.
      const aside = from !== to && pitch >= 4 ? 1 : 0;
      return { from: from + middle, to: to + middle + aside, role: outcomeRole(view, here(page)) ?? 'dim' };
    });
    arrows.sort((one, other) => +(one.role !== 'dim') - +(other.role !== 'dim'));
    const labelled = (label: string, at: number, row: Line): Line => [
      span(` ${label}`.padEnd(MARGIN + at), 'dim'),
      ...row,
    ];
    const strip = (label: string, at: number, boxes: readonly Box[]) =>
      times(boxRows, (row) => {
        const isMiddle = row === Math.floor((boxRows - 1) / 2);
        return labelled(
          isMiddle ? label : '',
          at,
          boxes.flatMap((box) => boxRow(box, pitch - 1, isMiddle)),
        );
      });
    const arrowRows = Math.max(lanes, Math.min(ARROW_ROWS.most, height - 2 - 2 * boxRows));
    return {
      lines: [
        labelled('page', pagesAt, numberRow(pages, pitch, marks.page)),
        ...strip(
          'virtual',
          pagesAt,
          times(pages, (page) => pageBox(view, here(page))),
        ),
        ...drawArrowsDown(arrows, across * pitch, arrowRows).map((row) => labelled('', 0, row)),
        ...strip(
          'physical',
          framesAt,
          times(frames, (frame) => frameBox(view, frame)),
        ),
        labelled('frame', framesAt, numberRow(frames, pitch, marks.frame)),
      ],
    };
  };
