import type { Block } from '../../../core/heap/events';
import { overlaps } from '../../../core/numbers';
import { address, bytes, counted } from '../../../explain/format';
import { columns } from '../../drawing/arrange';
import { clip, type Line, line, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';

const LONGEST_NAME = 10;

function blocksAround({ machine: { heap } }: Scene, at: number, room: number): Block[] {
  const below: Block[] = [];
  for (let block = heap.blocks.atOrBefore(at - 1); block && below.length < room; ) {
    below.unshift(block);
    block = heap.blocks.atOrBefore(block.start - 1);
  }
  const above = heap.blocksOver({ address: at, size: heap.size }, room + 1).filter(({ start }) => start >= at);
  const kept = Math.min(below.length, Math.max(Math.floor(room / 2), room - above.length));
  return [...below.slice(below.length - kept), ...above].slice(0, room);
}

/** The live blocks near the selection or the last step. `wide` adds their ids and requests. */
export function blockList(scene: Scene, height: number, wide: boolean): Line[] {
  const { machine, highlights, selection } = scene;
  const { heap, config } = machine;
  if (height < 3) return [];
  if (heap.blockCount === 0) return [line('  No block is live.', 'dim')];
  const room = height - (heap.blockCount < height ? 1 : 2);
  const blocks = blocksAround(scene, (selection?.virtual ?? highlights.range)?.address ?? 0, room);
  const rows = blocks.map((block) => ({
    cells: [
      pointer(highlights.range !== null && overlaps(highlights.range, block)),
      ...clip([span(block.name ?? `${block.id}`, blockRole(block.id))], LONGEST_NAME).slice(0, 1),
      span(address(config, block.address)),
      span(bytes(block.size)),
      ...(wide ? [span(bytes(block.requested)), span(`${block.id}`)] : []),
    ],
    light: lightOf(
      scene.focus === 'memory' && selection?.virtual?.address === block.start,
      linksVirtual(selection, block),
    ),
  }));
  const unseen = heap.blockCount - blocks.length;
  return [
    ...columns([headings(' ', 'block', 'at', 'size', ...(wide ? ['asked', 'id'] : [])), ...rows], 'lllrrr'),
    ...(unseen > 0 ? [line(`  and ${counted(unseen, 'other')}`, 'dim')] : []),
  ];
}
