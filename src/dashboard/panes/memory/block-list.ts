import { type Block, extentOf } from '../../../core/heap/block';
import { overlaps } from '../../../core/numbers';
import { address, bytes, counted } from '../../../explain/format';
import { shortName } from '../../../explain/owners';
import { columns } from '../../drawing/arrange';
import { type Line, line, span } from '../../drawing/line';
import { startOf, textWidth } from '../../drawing/text-width';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';
import { marksOf, rangeInView } from './marks';

const LONGEST_NAME = 12;

function cutName(block: Block): string {
  const name = shortName(block);
  return textWidth(name) <= LONGEST_NAME ? name : `${startOf(name, LONGEST_NAME - 1)}…`;
}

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
  const { machine, selection } = scene;
  const { range } = marksOf(scene);
  const { heap, config } = machine;
  if (height < 3) return [];
  if (heap.blockCount === 0) return [line('  No block is live.', 'dim')];
  const room = height - (heap.blockCount < height ? 1 : 2);
  const blocks = blocksAround(scene, rangeInView(scene)?.address ?? 0, room);
  const rows = blocks.map((block) => ({
    cells: [
      pointer(range !== null && overlaps(range, extentOf(block))),
      span(cutName(block), blockRole(block.id)),
      span(address(config, block.address)),
      span(bytes(block.size)),
      ...(wide ? [span(bytes(block.requested)), span(`${block.id}`)] : []),
    ],
    light: lightOf(
      scene.focus === 'memory' && selection?.virtual?.address === block.start,
      linksVirtual(selection, extentOf(block)),
    ),
  }));
  const unseen = heap.blockCount - blocks.length;
  return [
    ...columns([headings(' ', 'block', 'at', 'size', ...(wide ? ['asked', 'id'] : [])), ...rows], 'lllrrr'),
    ...(unseen > 0 ? [line(`  and ${counted(unseen, 'other')}`, 'dim')] : []),
  ];
}
