// The buddy allocator's free lists, one row an order.

import type { Machine } from '../../../core/machine';
import { bitsFor } from '../../../core/numbers';
import { address, bytes } from '../../../explain/format';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, type Size, type Span, span } from '../../drawing/line';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';

/** As many of one list's addresses as fit, then how many it has in all. */
function entries(scene: Scene, size: number, width: number): Span[] {
  const { machine, highlights } = scene;
  const { heap, config } = machine;
  const each = address(config, heap.size - 1).length + 1;
  const cursor = cursorIn(scene, 'free')?.row;
  const { count, addresses } = heap.holes.ofSize(size, Math.max(1, Math.floor(width / each)));
  const total = width >= each + `${count}`.length + 4 ? ` of ${count}` : '…';
  const room = count > addresses.length ? Math.max(1, Math.floor((width - total.length) / each)) : count;
  const shown = addresses.slice(0, room);
  const wanted = heap.holes.startingAt(cursor ?? highlights.hole ?? -1);
  if (wanted?.size === size && !shown.includes(wanted.address)) shown[shown.length - 1] = wanted.address;
  const spans = shown.flatMap((at) => {
    const light = lightOf(at === cursor, linksVirtual(linkTo(scene, 'free'), { address: at, size }));
    return [blank(1), span(address(config, at), light ?? (highlights.holes.has(at) ? 'good' : 'text'))];
  });
  const happened = highlights.orders.get(size);
  if (count === 0) return [blank(1), happened ? span(happened, 'warn') : span('·', 'dim')];
  if (count > shown.length) return [...spans, span(total, 'dim')];
  return happened && (count + 1) * each + 1 <= width ? [...spans, span(` ${happened}`, 'warn')] : spans;
}

export function orderList(scene: Scene, { width, height }: Size): { lines: Line[]; more: string } {
  const { machine, highlights } = scene;
  const { heap, config } = machine;
  const [top, bottom] = [bitsFor(heap.size), bitsFor(config.heap.minBlock)];
  const touched = [
    ...highlights.orders.keys(),
    ...[...highlights.holes.keys()].flatMap((at) => heap.holes.startingAt(at)?.size ?? []),
  ];
  const target = heap.holes.startingAt(cursorIn(scene, 'free')?.row ?? highlights.hole ?? -1)?.size ?? touched[0];
  // Unlike other lists, this one scrolls no further than it must: its top rows are the ones in use.
  const { count, total } = windowOn(0, top - bottom + 1, height - 1);
  const window = {
    count,
    total,
    first: Math.max(0, Math.min(total - count, top - bitsFor(target ?? heap.size) - count + 2)),
  };
  const sizes = times(count, (row) => 2 ** (top - window.first - row));
  const rows = sizes.map((size) => ({
    cells: [
      span(
        `${touched.includes(size) ? pointer(true).text : ''}${`${bitsFor(size)}`.padStart(3)}`,
        touched.includes(size) ? 'accent' : 'text',
      ),
      span(bytes(size)),
    ],
  }));
  const [head, ...labels] = columns([headings('order', 'size'), ...rows], 'rr');
  const room = width - widest([head]);
  const lines = labels.map((label, row) => [...label, ...entries(scene, sizes[row], room)]);
  return { lines: [[...head, span(' at', 'dim')], ...lines], more: hidden(window) };
}

/** The lists that are not empty, on one line, to stand under the tree. */
export function listsInBrief({ heap, config }: Machine, width: number): Line[] {
  const lists = times(bitsFor(heap.size) + 1, (row) => heap.size / 2 ** row).flatMap((size) => {
    const { addresses } = heap.holes.ofSize(size, Math.ceil(width / 2));
    return addresses.length > 0
      ? [span(`  ${bytes(size)}:`, 'dim'), ...addresses.map((at) => span(` ${address(config, at)}`))]
      : [];
  });
  return [[span(' free lists', 'strong'), ...(lists.length > 0 ? lists : [span('  all empty', 'dim')])]];
}
