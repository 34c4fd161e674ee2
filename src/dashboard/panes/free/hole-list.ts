// The free list of a fit allocator: its holes in address order.

import type { Range } from '../../../core/numbers';
import { address, roughBytes } from '../../../explain/format';
import { columns, hidden, widest, windowOn } from '../../drawing/arrange';
import { meter } from '../../drawing/charts';
import { blank, type Line, line, type Size, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import type { HoleMark } from '../../state/highlights';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';

const MARKS: Record<HoleMark, readonly [string, Role]> = {
  small: ['small', 'bad'],
  fits: ['fits', 'warn'],
  chosen: ['chosen', 'good'],
  rest: ['rest', 'good'],
  split: ['split', 'good'],
  freed: ['freed', 'good'],
  merged: ['merged', 'good'],
};

/** Only the first holes of a long walk have events of their own; the search's span covers the others. */
function markOf({ highlights, moment }: Scene, hole: Range): Span {
  const search = moment.story.first('searched');
  const { first = 0, last = -1 } = search?.walk ?? {};
  const [after, before] = [hole.address >= first, hole.address <= last];
  const walked =
    search?.walk && (first <= last ? after && before : after || before) && !moment.story.first('block-moved');
  const mark = highlights.holes.get(hole.address) ?? (walked ? (hole.size < search.size ? 'small' : 'fits') : null);
  return mark ? span(...MARKS[mark]) : blank(0);
}

export function holeList(scene: Scene, { width, height }: Size): { lines: Line[]; more: string } {
  const { machine, highlights } = scene;
  const { holes } = machine.heap;
  if (holes.count === 0) return { lines: [line('  No holes: full.', 'dim')], more: '' };
  const cursor = cursorIn(scene, 'free');
  const target = scene.selection?.virtual?.address ?? highlights.hole ?? 0;
  const window = windowOn(holes.rankOf(holes.containing(target)?.address ?? target), holes.count, height - 1);
  const shown = holes.slice(window.first, window.count);
  const rows = shown.map((hole) => ({
    cells: [
      pointer(hole.address === highlights.hole),
      span(address(machine.config, hole.address)),
      span(roughBytes(hole.size)),
      markOf(scene, hole),
    ],
    light: lightOf(cursor?.row === hole.address, linksVirtual(linkTo(scene, 'free'), hole)),
  }));
  const lines = columns([headings(' ', 'at', 'size', ' '.repeat(6)), ...rows], 'llrl');
  const room = width - widest(lines) - 2;
  const bar = (hole?: Range) =>
    hole && room >= 8 ? [span(` ${meter(hole.size / holes.largest, room, '░')}`, 'dim')] : [];
  return { lines: lines.map((row, index) => [...row, ...bar(shown[index - 1])]), more: hidden(window) };
}
