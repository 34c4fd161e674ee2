import { kindOf } from '../../../core/heap/allocators';
import type { Heap } from '../../../core/heap/heap';
import { counted, grouped } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import type { Scene } from '../../state/scene';
import type { Cursor } from '../../state/view';
import { marksOf } from '../memory/marks';
import { memoryPane } from '../memory/memory-pane';
import { isAboutHeap, isDrawnInWords, usesHeap } from '../memory/needs';
import { moveByPart, selectPart, touchedPart } from '../memory/selection';
import { atRow, clamp, type Lesson, type Move, type Needs, type Pane, type PaneProps } from '../pane';
import { TALLEST_LEVEL, USUAL_LEVELS } from './buddy-tree';
import { contentsOf, SUM_ROWS } from './contents';

function status({ holes, counts }: Heap): string[] {
  const count = counted(holes.count, 'hole');
  const failed = counts.failures > 0 ? [`${grouped(counts.failures)} failed`] : [];
  const examined = `${grouped(counts.holesExamined)} examined`;
  return [[count, examined, ...failed], [examined, ...failed], failed.length > 0 ? failed : [count], [count]].map(
    (parts) => parts.join(' · '),
  );
}

function View({ scene, slot }: PaneProps) {
  const { heap } = scene.machine;
  const name = heap.config.allocator.replace('_', ' ');
  const { listOrder } = heap.layout;
  const details = listOrder === 'address' ? [name] : [`${name}, ${listOrder}`, listOrder];
  const room = inside(slot);
  // The allocator's name matters more than the longer figures do.
  const figures = status(heap).filter(
    (text, index, all) => index === all.length - 1 || text.length + name.length + 19 <= room.width,
  );
  return (
    <Frame
      slot={slot}
      title="Free lists"
      details={details}
      status={figures}
      {...contentsOf(scene, room, slot.zoomed === true)}
    />
  );
}

const listOf = ({ allocator, holes }: Heap) => (allocator.family === 'lists' ? allocator.lists.list : holes);

/** Up and down go from hole to hole. Under buddy and slab, left and right visit the blocks too, as the tree shows them. */
function move(scene: Scene, cursor: Cursor, step: Move): Cursor {
  const { heap } = scene.machine;
  if (kindOf(heap.config).halves && step.right !== 0) return moveByPart(scene, cursor, step);
  const list = listOf(heap);
  const way = step.down + step.right;
  const isOnHole = heap.holes.startingAt(cursor.row) !== null;
  const rank = isOnHole ? list.rankOf(cursor.row) + way : heap.holes.rankOf(cursor.row) + Math.min(0, way);
  const [hole] = list.slice(clamp(rank, list.count), 1);
  return hole ? atRow(hole.address) : cursor;
}

function home(scene: Scene): Cursor {
  const { heap } = scene.machine;
  const { range, hole } = marksOf(scene);
  if (kindOf(heap.config).halves && range) return touchedPart(scene);
  return atRow((heap.holes.startingAt(hole ?? -1) ?? listOf(heap).slice(0, 1)[0])?.address ?? 0);
}

function needs(lesson: Lesson): Needs {
  const { heap } = lesson.machine.config;
  const least = { width: 19, height: 3 };
  const { halves, hasClasses } = kindOf(heap);
  if (isDrawnInWords(heap)) return { least, most: { width: 160, height: 9 }, width: 36, rowsAt: () => 6, worth: 0.1 };
  if (!isAboutHeap(lesson)) return { least, most: { width: 60, height: 16 }, width: 23, rowsAt: () => 10, worth: 0.2 };
  const most = { width: 160, height: halves ? USUAL_LEVELS * TALLEST_LEVEL + SUM_ROWS + 2 : 21 };
  return { least, most, width: halves ? 70 : 36, rowsAt: () => (hasClasses ? 8 : 6) };
}

export const freePane: Pane = {
  id: 'free',
  spellings: ['free lists', 'buddy'],
  title: 'Free lists',
  digit: 2,
  part: 'heap',
  View,
  matters: usesHeap,
  needs,
  shows: (event) => event.part === 'heap' && event.type !== 'aimed' && !memoryPane.shows(event),
  settings: memoryPane.settings,
  home,
  move,
  select: selectPart,
};
