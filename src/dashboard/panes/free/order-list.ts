// The buddy allocator's free lists, one row an order.

import type { HeapConfig } from '../../../core/heap/config';
import { bitsFor } from '../../../core/numbers';
import { address, bytes } from '../../../explain/format';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, type Size, type Span, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { marksOf } from '../memory/marks';
import { headings, pointer } from '../pane';
import { holeInView, lightOfHole } from './hole-marks';

export const orderCount = ({ size, allocator, slabSize, minBlock }: HeapConfig) =>
  bitsFor(size) - bitsFor(allocator === 'slab' ? slabSize : minBlock) + 1;

/** As many of one list's addresses as fit, then how many it has in all. */
function entries(scene: Scene, size: number, width: number): Span[] {
  const { heap, config } = scene.machine;
  const marks = marksOf(scene);
  const each = address(config, heap.size - 1).length + 1;
  const { count, addresses } = heap.holes.ofSize(size, Math.max(1, Math.floor(width / each)));
  const total = width >= each + `${count}`.length + 4 ? ` of ${count}` : '…';
  const room = count > addresses.length ? Math.max(1, Math.floor((width - total.length) / each)) : count;
  const shown = addresses.slice(0, room);
  const wanted = holeInView(scene);
  if (wanted?.size === size && !shown.includes(wanted.address)) shown[shown.length - 1] = wanted.address;
  const spans = shown.flatMap((at) => {
    const light = lightOfHole(scene, { address: at, size });
    return [blank(1), span(address(config, at), light ?? (marks.holes.has(at) ? 'good' : 'text'))];
  });
  const happened = marks.orders.get(size);
  if (count === 0) return [blank(1), happened ? span(happened, 'warn') : span('·', 'dim')];
  if (count > shown.length) return [...spans, span(total, 'dim')];
  return happened && count * each + happened.length < width ? [...spans, span(` ${happened}`, 'warn')] : spans;
}

function touchedSizes(scene: Scene): number[] {
  const { orders, holes } = marksOf(scene);
  return [...orders.keys(), ...[...holes.keys()].flatMap((at) => scene.machine.heap.holes.startingAt(at)?.size ?? [])];
}

/** A heading, and a row for each of these sizes. */
export function orderRows(scene: Scene, sizes: readonly number[], width: number): Line[] {
  const touched = touchedSizes(scene);
  const rows = sizes.map((size) => {
    const isTouched = touched.includes(size);
    const order = span(pointer(isTouched).text + `${bitsFor(size)}`.padStart(3), isTouched ? 'accent' : 'text');
    return { cells: [order, span(bytes(size))] };
  });
  const [head, ...labels] = columns([headings('order', 'size'), ...rows], 'rr');
  const room = width - widest([head]);
  return [
    [...head, span(' free', 'dim')],
    ...labels.map((label, row) => [...label, ...entries(scene, sizes[row], room)]),
  ];
}

export function orderList(scene: Scene, { width, height }: Size): { lines: Line[]; more: string } {
  const { heap } = scene.machine;
  const top = bitsFor(heap.size);
  const target = holeInView(scene)?.size ?? touchedSizes(scene)[0] ?? heap.size;
  // Unlike other lists, this one scrolls no further than it must: its top rows are the ones in use.
  const { count, total } = windowOn(0, orderCount(heap.config), height - 1);
  const first = Math.max(0, Math.min(total - count, top - bitsFor(target) - count + 2));
  const sizes = times(count, (row) => 2 ** (top - first - row));
  return { lines: orderRows(scene, sizes, width), more: hidden({ first, count, total }) };
}
