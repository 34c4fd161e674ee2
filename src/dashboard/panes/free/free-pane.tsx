import { counted } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import { stack } from '../../drawing/arrange';
import type { Line, Size } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import type { Cursor } from '../../state/view';
import { blockList } from '../memory/block-list';
import { memoryPane, moveByPart } from '../memory/memory-pane';
import { partAt, selectPart } from '../memory/selection';
import { atRow, clamp, type Move, type Pane, type PaneProps } from '../pane';
import { buddySum } from './buddy-sum';
import { buddyTree } from './buddy-tree';
import { holeList } from './hole-list';
import { listsInBrief, orderList } from './order-list';

const isBuddy = ({ machine }: Scene) => machine.config.heap.allocator === 'buddy';

function tree(scene: Scene, { width, height }: Size): Line[] {
  const { machine, selection } = scene;
  const chosen = partAt(machine.heap, selection?.virtual?.address ?? memoryPane.home(scene).row);
  if (!chosen) return [];
  const sum = height >= 8 ? buddySum(machine, chosen) : [];
  return stack(
    [buddyTree(scene, chosen, { width, height: height - sum.length }), sum, listsInBrief(machine, width)],
    height,
  );
}

function View({ scene, slot }: PaneProps) {
  const room = inside(slot);
  const holes = scene.machine.heap.holes.count;
  const status = [counted(holes, 'hole'), `${holes}`];
  if (slot.zoomed && isBuddy(scene))
    return <Frame slot={slot} title="Buddy tree" status={status} lines={tree(scene, room)} />;
  const { lines, more } = (isBuddy(scene) ? orderList : holeList)(scene, room);
  const blocks = blockList(scene, room.height - lines.length - 1, room.width >= 40);
  return (
    <Frame
      slot={slot}
      title="Free lists"
      status={status.slice(0, 1)}
      lines={stack([lines, blocks], room.height)}
      more={more}
    />
  );
}

/** Up and down go from hole to hole. Under buddy, left and right visit the blocks too, as the tree shows them. */
function move(scene: Scene, cursor: Cursor, step: Move): Cursor {
  const { holes } = scene.machine.heap;
  if (isBuddy(scene) && step.right !== 0) return moveByPart(scene, cursor, step);
  const way = step.down + step.right;
  const rank = holes.rankOf(cursor.row) + (way > 0 && !holes.startingAt(cursor.row) ? 0 : way);
  const [hole] = holes.slice(clamp(rank, holes.count), 1);
  return hole ? atRow(hole.address) : cursor;
}

function home(scene: Scene): Cursor {
  const { holes } = scene.machine.heap;
  if (isBuddy(scene) && scene.highlights.range) return memoryPane.home(scene);
  return atRow((holes.startingAt(scene.highlights.hole ?? -1) ?? holes.slice(0, 1)[0])?.address ?? 0);
}

export const freePane: Pane = {
  id: 'free',
  spellings: ['free lists', 'buddy'],
  title: 'Free lists',
  digit: 2,
  View,
  matters: memoryPane.matters,
  needs: () => ({ least: { width: 19, height: 3 }, most: { width: 60, height: 20 }, width: 23, rowsAt: () => 10 }),
  shows: (event) => event.part === 'heap' && event.type !== 'aimed' && !memoryPane.shows(event),
  settings: memoryPane.settings,
  home,
  move,
  select: ({ machine }, cursor) => selectPart(machine, cursor.row),
};
