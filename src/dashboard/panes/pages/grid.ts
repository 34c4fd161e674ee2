// The textbook's grid: a column for each reference, with what every frame held after it.

import { type Column, Outcome } from '../../../core/paging/recent-references';
import { beside, times, widest } from '../../drawing/arrange';
import { blank, fit, type Line, lineWidth, type Size, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { differenceRow } from './differences';
import { frameLines, framesInView } from './frames';
import { type Cells, type GridRow, inCell } from './grid-cells';
import type { Section } from './packing';
import { holdsCell, type PagingView, pageLabel } from './paging-view';
import { workingSetHeight, workingSetRows } from './working-set';

const OUTCOMES: Record<Column['outcome'], Span> = {
  [Outcome.Hit]: span('', 'good'),
  [Outcome.Fault]: span('F', 'bad'),
  [Outcome.Copy]: span('C', 'question'),
  [Outcome.Forbidden]: span('P', 'bad'),
  [Outcome.Change]: blank(0),
};

/** Cells are sized for at least this many references, so that they do not shrink with the first few. */
const USUAL_COLUMNS = 10;
const FEWEST_COLUMNS = 4;
/** The blanks in a cell: the least with which it can have a box, and the most. */
const PADDING = { boxed: 3, most: 5 };
const LABEL_WIDTH = 6;
/** With less than this for its cells, the grid keeps only a slim list of the frames beside it. */
const ROOMY_WIDTH = 36;

function heldCell({ pager }: PagingView, column: Column, row: number, frame: number): Span {
  const page = column.held[row];
  if (!page) return span('·', 'border');
  return column.frame === frame
    ? span(pageLabel(pager, column), OUTCOMES[column.outcome].role)
    : span(pageLabel(pager, page), 'dim');
}

function referenceCell(view: PagingView, column: Column): Span {
  const isLatest = column.index === view.pager.recent.count - 1 && view.marks.page !== null;
  const owner = holdsCell(view, column);
  const role: Role = isLatest ? 'cursor' : owner.text ? owner.role : 'strong';
  return span(pageLabel(view.pager, column), role);
}

/** Each frame's row between rules, with a bar after each cell. */
function boxed(rows: readonly Span[][], { pitch, after }: Cells): Line[] {
  const count = rows[0].length;
  const rule = (signs: string) => [
    span(count === 0 ? '' : signs[0] + times(count, () => '─'.repeat(pitch - 1)).join(signs[1]) + signs[2], 'border'),
  ];
  const bar = span(count === 0 ? '' : '│', 'border');
  const inner = { pitch: pitch - 1, after };
  const body = rows.flatMap((row) => [rule('├┼┤'), [bar, ...row.flatMap((cell) => [...inCell(inner, cell), bar])]]);
  return [rule('┌┬┐'), ...body.slice(1), rule('└┴┘')];
}

/** Beside a twin, both grids are drawn to the measure of the larger. */
function shapeOf(view: PagingView, all: readonly Column[], { width, height }: Size) {
  const { pager, scene } = view;
  const upcoming = pager.foresight.upcoming(width);
  const labels = [
    ...all.flatMap((column) => [column, ...column.held]),
    ...upcoming.pages.map((page) => ({ process: pager.process, page })),
  ];
  const digits = labels.reduce(
    (most, page) => Math.max(most, page ? pageLabel(pager, page).length : 0),
    `${all.at(-1)?.workingSet ?? 0}`.length,
  );
  const inLesson = scene.timeline.lessonFigures.map(({ vm }) => (vm ? vm.accesses + vm.protectionFaults : 0));
  const expected = Math.max(USUAL_COLUMNS, pager.recent.count + upcoming.count, ...inLesson);
  const padding = Math.max(1, Math.min(PADDING.most, Math.floor((width - 1) / expected) - digits));
  const frames = Math.max(pager.frames.count, scene.twin?.other.machine.pager?.frames.count ?? 0);
  const isBoxed = padding >= PADDING.boxed && 2 * frames + 1 <= height;
  return {
    cells: { pitch: digits + padding, after: isBoxed ? Math.floor(padding / 2) : 0 },
    isBoxed,
    expected,
    frames,
    upcoming: upcoming.pages,
  };
}

const tlbCell = ({ frame, missedTlb }: Column) =>
  frame < 0 ? blank(0) : missedTlb ? span('M', 'bad') : span('●', 'good');

/** Stays `spared` columns short of its room. */
export const referenceGrid =
  (view: PagingView, spared = 0): Section =>
  (room) => {
    const { pager, scene } = view;
    const sets = workingSetHeight(pager, room.height);
    const height = room.height - 2 - (scene.twin ? 1 : 0) - (pager.tlb ? 1 : 0) - sets.least;
    if (height < Math.min(2, pager.frames.count)) return null;
    const { numbers, more } = framesInView(view, height);
    const all = pager.recent.columns(numbers, (frame) => pager.frames.holdersOf(frame)[0] ?? null);
    const full = frameLines(view, numbers);
    const isSlim = room.width - spared - widest(full) - LABEL_WIDTH < ROOMY_WIDTH;
    const [head, ...now] = isSlim ? frameLines(view, numbers, true) : full;
    const margin = isSlim ? widest(now) : widest(full) + LABEL_WIDTH;
    const width = room.width - spared - margin;
    const { cells, isBoxed, expected, frames, upcoming } = shapeOf(view, all, { width, height: height - sets.bars });
    const fitting = Math.floor((width - (isBoxed ? 1 : 0)) / cells.pitch);
    if (fitting < FEWEST_COLUMNS) return null;

    const shown = all.slice(-fitting);
    const ahead = upcoming
      .slice(0, fitting - shown.length)
      .map((page) => span(pageLabel(pager, { process: pager.process, page }), 'dim'));
    const across = (row: readonly Span[]) => row.flatMap((cell) => inCell(cells, cell));
    const held = numbers.map((frame, row) => shown.map((column) => heldCell(view, column, row, frame)));
    const lacking = times((more ? 0 : Math.min(frames, height) - numbers.length) * (isBoxed ? 2 : 1), (): Line => []);
    const body = [...(isBoxed ? boxed(held, cells) : held.map(across)), ...lacking];
    const below: GridRow[] = [
      { label: 'fault', line: across(shown.map(({ outcome }) => OUTCOMES[outcome])) },
      ...(pager.tlb ? [{ label: 'TLB', line: across(shown.map(tlbCell)) }] : []),
      ...(scene.twin ? [differenceRow(view, all, shown, cells, margin)] : []),
      ...(sets.least > 0 ? workingSetRows(pager, shown, cells, { width, height: height - body.length }) : []),
    ];
    const labelled = (text: string, lead: Line = []) => [...lead, span(text.padStart(margin - lineWidth(lead)), 'dim')];
    const left = [
      labelled((shown[0]?.index ?? 0) > 0 ? 'ref …' : 'ref', isSlim ? [] : head),
      ...(isBoxed ? [...now.flatMap((row) => [[], row]), []] : now),
      ...lacking,
      ...below.map(({ label }) => labelled(label)),
    ];
    const right = [
      across([...shown.map((column) => referenceCell(view, column)), ...ahead]),
      ...body,
      ...below.map(({ line }) => line),
    ];
    const steady = Math.min(width, Math.max(widest(right), expected * cells.pitch + 1));
    return { lines: beside([left, right.map((row) => fit(row, steady))], 0), more };
  };
