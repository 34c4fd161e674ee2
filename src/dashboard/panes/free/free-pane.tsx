import { kindOf } from '../../../core/heap/allocators';
import type { Heap } from '../../../core/heap/heap';
import { counted, grouped } from '../../../explain/format';
import { Frame, inside } from '../../chrome/frame';
import type { Scene } from '../../state/scene';
import type { Cursor } from '../../state/view';
import { contrast } from '../memory/contrast';
import { marksOf } from '../memory/marks';
import { memoryPane } from '../memory/memory-pane';
import { isAboutHeap, isDrawnInWords, usesHeap } from '../memory/needs';
import { moveByPart, selectPart, touchedPart } from '../memory/selection';
import { atRow, clamp, type Lesson, type Move, type Needs, type Pane, type PaneProps } from '../pane';
import { TALLEST_LEVEL, USUAL_LEVELS } from './buddy-tree';
import { contentsOf, SUM_ROWS } from './contents';

const TITLE = 'Free lists';
/** With its digit, and the blanks around each piece of the border. */
const TITLE_WIDTH = TITLE.length + 9;

const holes = (heap: Heap) => counted(heap.holes.count, 'hole');
const examined = ({ counts }: Heap) => `${grouped(counts.holesExamined)} examined`;
const failed = ({ counts }: Heap) => `${grouped(counts.failures)} failed`;

/** The longer wordings must leave room for the allocator's name. */
function status(scene: Scene, room: number): string[] {
  const { heap } = scene.machine;
  const hasFailed = heap.counts.failures > 0;
  const all = [holes, examined, ...(hasFailed ? [failed] : [])].map((figure) => figure(heap)).join(' · ');
  const short = scene.twin ? contrast(scene, [failed, examined, holes]) : [(hasFailed ? failed : holes)(heap)];
  return all.length <= room ? [all, ...short] : short;
}

function View({ scene, slot }: PaneProps) {
  const { heap } = scene.machine;
  const name = heap.config.allocator.replace('_', ' ');
  const { listOrder } = heap.layout;
  const details = listOrder === 'address' ? [name] : [`${name}, ${listOrder}`, listOrder];
  const room = inside(slot);
  // A twin's title names an allocator of its own already.
  const isNamed = scene.twin?.isTwin && scene.twin.other.machine.heap.config.allocator !== heap.config.allocator;
  const frame = {
    slot,
    title: TITLE,
    details: isNamed ? [] : details,
    status: status(scene, room.width - TITLE_WIDTH - details[0].length),
  };
  return <Frame {...frame} {...contentsOf(scene, room, slot.zoomed === true)} />;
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
  if (!isAboutHeap(lesson))
    return { least, most: { width: 60, height: 16 }, width: halves ? least.width : 23, rowsAt: () => 10, worth: 0.2 };
  const most = { width: 160, height: halves ? USUAL_LEVELS * TALLEST_LEVEL + SUM_ROWS + 2 : 21 };
  return { least, most, width: halves ? 70 : 36, rowsAt: () => (hasClasses ? 8 : 6) };
}

export const freePane: Pane = {
  id: 'free',
  spellings: ['free lists', 'buddy'],
  title: TITLE,
  digit: 2,
  part: 'heap',
  View,
  matters: (lesson) => (lesson.programs.length > 0 ? isAboutHeap(lesson) : usesHeap(lesson)),
  needs,
  shows: (event) => event.part === 'heap' && event.type !== 'aimed' && !memoryPane.shows(event),
  settings: memoryPane.settings,
  home,
  move,
  select: selectPart,
};
