// The slabs by the size of their slots, each drawn as its row of slots.

import { type Slab, type SlabAllocator, slotsIn } from '../../../core/heap/slab';
import { address, bytes } from '../../../explain/format';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, line, type Size, type Span, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { barRows } from '../memory/bar';
import { blockRows, filled, lit, RESERVED_GLYPHS } from '../memory/cells';
import { rangeInView } from '../memory/marks';
import { scaleOf } from '../memory/scale';
import { headings, pointer } from '../pane';

const THICKEST = 2;

/** Slot by slot if each can have two cells, and else as the memory bar would draw it. */
function slotRows(scene: Scene, slab: Slab, { width, height }: Size): Span[][] {
  const { heap } = scene.machine;
  const each = Math.floor((width * slab.slot) / slab.size);
  if (each < 2) return barRows(scene, scaleOf(heap, slab, width), height);
  const edge = (offset: number) => Math.round((offset * width) / slab.size);
  const slots = times(slotsIn(slab), (index) => {
    const slot = { address: slab.address + index * slab.slot, size: slab.slot };
    const cells = edge((index + 1) * slab.slot) - edge(index * slab.slot) - 1;
    const block = heap.blockAt(slot.address);
    const rows = block
      ? blockRows(block, { width: cells, height })
      : times(height, () => filled(RESERVED_GLYPHS['free slots'], cells, 'dim'));
    return rows.map((row) => [span('│', 'dim'), ...(linksVirtual(scene.selection, slot) ? row.map(lit) : row)]);
  });
  const end = filled(RESERVED_GLYPHS['slab end'], width - edge(slotsIn(slab) * slab.slot), 'dim');
  return times(height, (row) => [...slots.flatMap((rows) => rows[row]), ...end]);
}

export const slabRows = (scene: Scene, slab: Slab, { width, height }: Size): Span[][] =>
  slotRows(scene, slab, { width: width - 1, height }).map((row) => [...row, span('│', 'dim')]);

export function slabList(
  scene: Scene,
  allocator: SlabAllocator,
  { width, height }: Size,
): { lines: Line[]; more: string } {
  if (allocator.slabCount === 0) return { lines: [line('  No slab is in use.', 'dim')], more: '' };
  const target = allocator.slabAt(rangeInView(scene)?.address ?? -1);
  const window = windowOn(target ? allocator.rankOf(target) : 0, allocator.slabCount, height - 1);
  const slabs = allocator.slabs(window.first, window.count);
  const rows = slabs.map((slab) => ({
    cells: [
      pointer(slab.address === target?.address),
      span(bytes(slab.slot), 'strong'),
      span(address(scene.machine.config, slab.address)),
      span(`${allocator.slotsUsed(slab)}/${slotsIn(slab)}`),
    ],
  }));
  const [head, ...labels] = columns([headings(' ', 'slot', 'slab', 'used'), ...rows], 'lrlr');
  const room = width - widest([head]) - 3;
  if (room < 8) return { lines: [head, ...labels], more: hidden(window) };
  const pitch = Math.max(1, Math.min(THICKEST + 1, Math.floor(height / Math.max(3, slabs.length))));
  const lines = slabs.flatMap((slab, index): Line[] => [
    ...(index > 0 && pitch > 1 ? [[]] : []),
    ...slabRows(scene, slab, { width: room, height: Math.max(1, pitch - 1) }).map((row, at) => [
      ...(at === 0 ? labels[index] : [blank(widest([head]))]),
      blank(1),
      ...row,
    ]),
  ]);
  return { lines: [head, ...lines], more: hidden(window) };
}
