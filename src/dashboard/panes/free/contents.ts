// What Free lists holds under each allocator, in the room that it has.

import type { ListAllocator } from '../../../core/heap/list-allocator';
import type { SlabAllocator } from '../../../core/heap/slab';
import { address, bytes } from '../../../explain/format';
import { beside, stack, times } from '../../drawing/arrange';
import { fit, type Line, line, type Size } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { blockList } from '../memory/block-list';
import { fragmentationPlots } from '../memory/plots';
import { touchedPart } from '../memory/selection';
import { buddySum } from './buddy-sum';
import { buddyTree, leafAt, treeAround, USUAL_LEVELS } from './buddy-tree';
import { classList } from './class-list';
import { holeList } from './hole-list';
import { listsInBrief } from './lists-in-brief';
import { orderCount, orderList } from './order-list';
import { slabList } from './slab-list';

interface Contents {
  readonly lines: Line[];
  /** Says what is out of view. */
  readonly more: string;
}

export const SUM_ROWS = 3;
/** The table of blocks stands beside the lists from this width on, and takes this much of it. */
const BLOCKS_BESIDE = { from: 76, width: 26, wideFrom: 110, wide: 40 };
const PLOT_ROWS = 7;
const PLOTS_FROM = 18;

/** One at the top and one at the bottom, so that neither moves when the other grows. */
const atEnds = (upper: readonly Line[], lower: readonly Line[], height: number): Line[] => [
  ...times(height - lower.length, (row) => upper[row] ?? []),
  ...lower,
];

/** A table that would show only a block or two of many is left out. */
const blocksUnder = (scene: Scene, { width, height }: Size) =>
  height > Math.min(4, scene.machine.heap.blockCount) ? blockList(scene, height, width >= 40) : [];

/** The lists with the blocks beside or under them, and the plots under both on a tall screen. */
function withBlocks(scene: Scene, room: Size, lists: (room: Size) => Contents, hasPlots = true): Contents {
  const plots = hasPlots && room.height >= PLOTS_FROM ? fragmentationPlots(scene, { ...room, height: PLOT_ROWS }) : [];
  const height = room.height - (plots.length > 0 ? PLOT_ROWS + 1 : 0);
  const isWide = room.width >= BLOCKS_BESIDE.wideFrom;
  const side = room.width < BLOCKS_BESIDE.from ? 0 : isWide ? BLOCKS_BESIDE.wide : BLOCKS_BESIDE.width;
  const width = room.width - side;
  const { lines, more } = lists({ width, height });
  const upper =
    side > 0
      ? beside([lines.map((row) => fit(row, width - 1)), blockList(scene, height, isWide)], 1)
      : stack([lines, blocksUnder(scene, { width, height: height - lines.length - 1 })], height);
  return { lines: atEnds(upper, plots, room.height), more };
}

function onLists(scene: Scene, { lists }: ListAllocator, room: Size): Contents {
  if (lists.hasClasses) return withBlocks(scene, room, (own) => classList(scene, lists, own), false);
  return withBlocks(scene, room, (own) => holeList(scene, lists.list, own));
}

const chosenLeaf = (scene: Scene) =>
  leafAt(scene.machine.heap, scene.selection?.virtual?.address ?? touchedPart(scene).row);

/** The tree where all of it fits. Zoomed, the piece of it that does; otherwise the lists alone. */
function underBuddy(scene: Scene, room: Size, isZoomed: boolean): Contents {
  const { machine } = scene;
  const leaf = chosenLeaf(scene);
  const whole = leaf && treeAround(scene, leaf, room);
  if (leaf && whole?.root.size === machine.heap.size) {
    const spare = room.height - 1 - Math.max(USUAL_LEVELS, whole.levels);
    const tree = buddyTree(scene, whole, { ...room, height: room.height - (spare >= SUM_ROWS ? SUM_ROWS : 0) });
    return { lines: stack([tree, buddySum(machine, leaf)], room.height), more: '' };
  }
  const inner = { ...room, height: room.height - SUM_ROWS - 2 };
  const piece = leaf && isZoomed && treeAround(scene, leaf, inner);
  if (!piece) return withBlocks(scene, room, (own) => orderList(scene, own));
  const where = `${bytes(piece.root.size)} at ${address(machine.config, piece.root.address)}`;
  const tree = [line(` The ${where}; the cursor leads to the rest.`, 'dim'), ...buddyTree(scene, piece, inner)];
  return { lines: stack([tree, buddySum(machine, leaf), [listsInBrief(machine, room.width)]], room.height), more: '' };
}

/** The slabs, and under them the buddy heap that they come from. */
function underSlabs(scene: Scene, allocator: SlabAllocator, room: Size): Contents {
  const { machine } = scene;
  const treeRows = Math.min(USUAL_LEVELS, orderCount(machine.heap.config)) + 1;
  const below = room.height >= 2 * treeRows ? Math.floor(room.height / 2) : 1;
  const { lines, more } = slabList(scene, allocator, { ...room, height: room.height - below });
  const leaf = chosenLeaf(scene);
  const lower = { ...room, height: below };
  const tree = leaf && treeAround(scene, leaf, lower);
  const buddy =
    tree?.root.size === machine.heap.size ? buddyTree(scene, tree, lower) : [listsInBrief(machine, room.width)];
  return { lines: atEnds(lines, buddy, room.height), more };
}

export function contentsOf(scene: Scene, room: Size, isZoomed: boolean): Contents {
  const { allocator } = scene.machine.heap;
  if (allocator.family === 'lists') return onLists(scene, allocator, room);
  return allocator.family === 'slab' ? underSlabs(scene, allocator, room) : underBuddy(scene, room, isZoomed);
}
