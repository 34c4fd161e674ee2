// Segregated lists: a chain of holes for each class of size.

import type { EventOf } from '../../../core/events';
import { classOf, type FreeLists } from '../../../core/heap/free-lists';
import type { Range } from '../../../core/numbers';
import { address, roughBytes } from '../../../explain/format';
import { className } from '../../../explain/heap/names';
import { shortName } from '../../../explain/owners';
import { hidden, times, windowOn } from '../../drawing/arrange';
import { blank, type Line, lineWidth, type Size, type Span, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { marksOf } from '../memory/marks';
import { pointer } from '../pane';
import { holeInView, lightOfHole, MARK_ROLES, markOf } from './hole-marks';

const BOXED_ROWS = 3;
/** Smaller classes are shown only while they are in use. */
const USUAL_LEAST = 16;
/** For `… →` before a chain and `→ 1234 more` after it. */
const COUNT_WIDTH = 16;
const LINK = span(' → ', 'dim');

function node(scene: Scene, hole: Range, isShort: boolean): Span {
  const mark = markOf(scene, hole);
  const text = isShort ? `${hole.size}` : `${roughBytes(hole.size)} at ${address(scene.machine.config, hole.address)}`;
  return span(text, lightOfHole(scene, hole) ?? (mark ? MARK_ROLES[mark] : 'text'));
}

/** The class's holes from the first on or, if the one in view lies further back, from that one. */
function chain(scene: Scene, lists: FreeLists, sizeClass: number, width: number, margin: number): Span[] {
  const first = lists.rankOfClass(sizeClass);
  const count = lists.rankOfClass(sizeClass + 1) - first;
  const widthOf = (hole: Range, isShort: boolean) => node(scene, hole, isShort).text.length + LINK.text.length + margin;
  const front = lists.list.slice(first, Math.min(count, width));
  const fits = (isShort: boolean) => front.reduce((sum, hole) => sum + widthOf(hole, isShort), 0) <= width;
  const isShort = !fits(false);
  const each = widthOf({ address: 0, size: 2 ** sizeClass }, true);
  const room = fits(true) ? count : Math.max(1, Math.floor((width - COUNT_WIDTH - 2 * margin) / each));
  const target = holeInView(scene);
  const rank = target && classOf(target.size) === sizeClass ? lists.list.rankOf(target.address) - first : 0;
  const window = windowOn(rank, count, room);
  const nodes = lists.list.slice(first + window.first, window.count).map((hole) => node(scene, hole, isShort));
  const after = count - window.first - window.count;
  return [
    ...(window.first > 0 ? [span('…', 'dim')] : []),
    ...nodes,
    ...(after > 0 ? [span(`${after} more`, 'dim')] : []),
  ];
}

const gift = ({ block, from }: EventOf<'allocated'>) =>
  span(`  ${shortName(block)} took from ${roughBytes(from.size)}`, blockRole(block.id));

function boxed(label: Line, nodes: readonly Span[]): Line[] {
  const edge = (ends: string) => [
    blank(lineWidth(label)),
    ...nodes.flatMap(({ text }) => [
      blank(LINK.text.length),
      span(ends[0] + '─'.repeat(text.length + 2) + ends[1], 'border'),
    ]),
  ];
  const wall = span('│', 'border');
  return [edge('┌┐'), [...label, ...nodes.flatMap((each) => [LINK, wall, blank(1), each, blank(1), wall])], edge('└┘')];
}

export function classList(scene: Scene, lists: FreeLists, { width, height }: Size): { lines: Line[]; more: string } {
  const { heap } = scene.machine;
  const { search, allocated } = marksOf(scene);
  const [lowest] = lists.list.slice(0, 1);
  const target = holeInView(scene);
  const wanted = search ? classOf(search.size) : null;
  const usual = Math.min(heap.size, Math.max(USUAL_LEAST, heap.allocator.sizeFor(1)));
  const least = classOf(Math.min(usual, lowest?.size ?? usual, search?.size ?? usual));
  const all = times(Math.max(classOf(heap.size), wanted ?? 0) - least + 1, (index) => least + index);
  const isInUse = (sizeClass: number) =>
    sizeClass === wanted || lists.rankOfClass(sizeClass + 1) > lists.rankOfClass(sizeClass);
  const classes = all.length <= height ? all : all.filter(isInUse);
  const pointed = wanted ?? (target && classOf(target.size));
  const window = windowOn(
    Math.max(0, classes.indexOf(target ? classOf(target.size) : (wanted ?? least))),
    classes.length,
    height,
  );
  const shown = classes.slice(window.first, window.first + window.count);
  const nameWidth = Math.max(...shown.map((sizeClass) => className(2 ** sizeClass).length));
  const pitch = Math.min(BOXED_ROWS, Math.floor(height / all.length));
  const lines = shown.flatMap((sizeClass): Line[] => {
    const name = span(` ${className(2 ** sizeClass).padStart(nameWidth)}`, sizeClass === pointed ? 'accent' : 'dim');
    const label = [pointer(sizeClass === pointed), name];
    const nodes = chain(scene, lists, sizeClass, width - lineWidth(label), pitch === BOXED_ROWS ? 4 : 0);
    const gave = allocated && classOf(allocated.from.size) === sizeClass ? [gift(allocated)] : [];
    const withGift = (row: Line) => (lineWidth([...row, ...gave]) <= width ? [...row, ...gave] : row);
    const plain = withGift([
      ...label,
      ...(nodes.length > 0 ? nodes.flatMap((each) => [LINK, each]) : [span('   ·', 'dim')]),
    ]);
    if (pitch === BOXED_ROWS)
      return nodes.length > 0
        ? boxed(label, nodes).map((row, at) => (at === 1 ? withGift(row) : row))
        : [[], plain, []];
    return pitch > 1 ? [plain, []] : [plain];
  });
  return { lines, more: hidden(window) };
}
