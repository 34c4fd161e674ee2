// Physical memory as it is now: a row for each frame.

import type { Frame } from '../../../core/paging/frame-pool';
import { ageBits } from '../../../explain/paging/names';
import { columns, type Row } from '../../drawing/arrange';
import { blank, type Line, span } from '../../drawing/line';
import { linksPhysical } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';
import type { Section } from './packing';
import { bitsOf } from './page-table';
import { holdsCell, MOST_LISTED, outcomeRole, type PagingView, pageLabel, rowsInView } from './paging-view';

const HOLDERS_NAMED = 3;

export function framesInView({ pager, page, marks }: PagingView, room: number) {
  const { frames, table } = pager;
  const inUse = frames.inUse > MOST_LISTED ? null : frames.resident().map(({ frame }) => frame);
  const target = table.frameOf(page) >= 0 ? table.frameOf(page) : (marks.frame ?? inUse?.[0] ?? 0);
  return rowsInView(frames.count, inUse, target, room);
}

function holdersText({ pager }: PagingView, { holders }: Frame): string {
  const named = holders.slice(0, HOLDERS_NAMED).map((holder) => pageLabel(pager, holder));
  return named.join(' ') + (holders.length > HOLDERS_NAMED ? ' …' : '');
}

export const frameLight = ({ scene, pager }: PagingView, frame: number) =>
  lightOf(false, linksPhysical(scene.selection, pager.rangeOf(frame)));

/** `isSlim` keeps only what the grid beside it does not tell. */
function frameRow(view: PagingView, number: number, isSlim: boolean, isFirst: boolean): Row {
  const { frames } = view.pager;
  const frame = frames.at(number);
  const role = (frame && outcomeRole(view, frame)) ?? 'text';
  const hand = frames.hand === null ? '' : number !== frames.hand ? ' ' : isSlim ? '←' : '← hand';
  const isTouched = number === view.marks.frame;
  const cells = [
    isSlim ? span(isFirst ? 'frame' : '', 'dim') : pointer(isTouched),
    isSlim ? span(`${pointer(isTouched).text}${number}`, isTouched ? 'accent' : 'dim') : span(`${number}`, 'dim'),
    isSlim ? blank(0) : frame ? span(holdersText(view, frame), role) : span('·', 'dim'),
    holdsCell(view, frame, isSlim ? 3 : 10),
    span(frame ? bitsOf(frame).join(isSlim ? '' : ' ') : '', frame?.dirty ? 'warn' : 'text'),
    span(frame?.age == null ? '' : ageBits(frame.age), number === view.victim ? 'bad' : 'text'),
    span(number === view.victim ? '×' : ' ', 'bad'),
    span(hand, 'accent'),
  ];
  // Where the policy never clears it, the R bit tells nothing.
  if (isSlim && frames.hand === null && !frames.ages) cells[4] = span(frame?.dirty ? 'D' : '', 'warn');
  return { cells, light: frameLight(view, number) };
}

export function frameLines(view: PagingView, numbers: readonly number[], isSlim = false): Line[] {
  const age = view.pager.frames.ages ? 'age     ' : '';
  const head = isSlim
    ? headings('', '', '', '', '', age)
    : headings(' ', 'frame', 'page', view.hasOwners ? 'holds' : '', 'bits', age);
  return columns([head, ...numbers.map((number) => frameRow(view, number, isSlim, number === numbers[0]))], 'lrrlllll');
}

export const frameList =
  (view: PagingView): Section =>
  ({ height }) => {
    if (height <= Math.min(2, view.pager.frames.count)) return null;
    const { numbers, more } = framesInView(view, height - 1);
    return { lines: frameLines(view, numbers), more };
  };
