// The buddy heap as a tree: a level for each order beside that order's list, with blocks, holes and slabs as leaves.

import type { Part } from '../../../core/heap/block';
import type { Heap } from '../../../core/heap/heap';
import type { Slab } from '../../../core/heap/slab';
import { bitsFor, endOf, overlaps, type Range } from '../../../core/numbers';
import { address, bytes } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { blank, fit, type Line, line, type Size, type Span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { cellsOf, filled, fitting, holeRows, lit, overwrite, partRows, sizeWordings } from '../memory/cells';
import { marksOf } from '../memory/marks';
import { slabAt } from '../memory/selection';
import { orderCount, orderRows } from './order-list';
import { slabRows } from './slab-list';

const LEAST_LEAF = 4;
/** The width from which the lists stand beside the tree. */
const LISTS_FROM = 60;
const ADDRESSES_FROM = 48;
/** Levels that have their rows even while the tree is shallower, so that it holds still as it grows. */
export const USUAL_LEVELS = 4;
export const TALLEST_LEVEL = 4;

export type Leaf = Part | Slab;

export interface Tree {
  readonly root: Range;
  readonly leaves: readonly Leaf[];
  readonly levels: number;
}

export const leafAt = (heap: Heap, at: number): Leaf | null => slabAt(heap, at) ?? heap.partAt(at);

const sizeWidth = ({ size }: Heap) => Math.max(5, bytes(size).length, bytes(Math.ceil(size / 2)).length);

/** Room for the order, the size, and two addresses, or three on a wide screen. A narrow pane has only the size. */
function listsWidth({ machine: { config, heap } }: Scene, width: number): number {
  if (width < LISTS_FROM) return sizeWidth(heap) + 1;
  return 7 + sizeWidth(heap) + (width > 110 ? 3 : 2) * (address(config, heap.size - 1).length + 1);
}

function treeUnder(heap: Heap, root: Range, mostLeaves: number): Tree | null {
  const leaves: Leaf[] = [];
  for (let leaf = leafAt(heap, root.address); leaf && leaf.address < endOf(root); leaf = leafAt(heap, endOf(leaf))) {
    if (leaves.push(leaf) > mostLeaves) return null;
  }
  return { root, leaves, levels: 1 + Math.max(...leaves.map(({ size }) => bitsFor(root.size / size))) };
}

/** The largest tree around the leaf that fits, or null if there is no room for any. */
export function treeAround(scene: Scene, leaf: Leaf, { width, height }: Size): Tree | null {
  const { heap } = scene.machine;
  const most = Math.floor((width - listsWidth(scene, width)) / LEAST_LEAF);
  let found: Tree | null = null;
  for (let size = leaf.size; size <= heap.size && most >= 2 * USUAL_LEVELS; size *= 2) {
    const tree = treeUnder(heap, { address: leaf.address - (leaf.address % size), size }, most);
    if (!tree || tree.levels >= height) break;
    found = tree;
  }
  return found;
}

function leafRows(scene: Scene, leaf: Leaf, size: Size): Span[][] {
  if ('slot' in leaf) return slabRows(scene, leaf, size);
  const role = marksOf(scene).holes.has(leaf.address) ? 'good' : 'dim';
  const labels = [[address(scene.machine.config, leaf.address)], sizeWordings(leaf.size)];
  const rows = leaf.kind === 'hole' ? holeRows(labels, size, role) : partRows(leaf, size);
  return linksVirtual(scene.selection, leaf) ? rows.map((row) => row.map(lit)) : rows;
}

/** Where each leaf starts, and the last one ends. Small leaves get the least width, and the others share the rest to scale. */
function columnsOf(leaves: readonly Leaf[], width: number, least: number): number[] {
  let [cells, size] = [width, leaves.reduce((sum, leaf) => sum + leaf.size, 0)];
  const sizes = leaves.map((leaf) => leaf.size).sort((one, other) => one - other);
  for (const each of sizes) if ((each * cells) / size < least) [cells, size] = [cells - least, size - each];
  const edges = [0];
  for (const leaf of leaves)
    edges.push(edges[edges.length - 1] + Math.max(least, (leaf.size * cells) / (size || Infinity)));
  return edges.map(Math.round);
}

/** Each level is `pitch` rows. A leaf hangs from its top, and a fork lies at its bottom. */
function drawTree(scene: Scene, { root, leaves }: Tree, { width, height }: Size, pitch: number): Span[][] {
  const { heap, config } = scene.machine;
  const marks = marksOf(scene);
  // A leaf is widened for its address only where that leaves the tree near to scale.
  const least = width < ADDRESSES_FROM ? LEAST_LEAF : address(config, heap.size - 1).length + 3;
  const starts = columnsOf(leaves, width, Math.min(least, Math.floor(width / leaves.length)));
  const rows = times(height, () => filled(' ', width, 'text'));

  /** Returns the column of the node's middle. */
  function draw(node: Range, top: number): number {
    const index = leaves.findIndex((leaf) => leaf.address === node.address && leaf.size === node.size);
    if (index >= 0) {
      const size = { width: starts[index + 1] - starts[index] - 1, height: pitch > 2 ? pitch - 1 : pitch };
      for (const [at, row] of leafRows(scene, leaves[index], size).entries())
        overwrite(rows[top + at], starts[index], row);
      return starts[index] + Math.floor(size.width / 2);
    }
    const size = node.size / 2;
    const [left, right] = [node.address, node.address + size].map((at) => draw({ address: at, size }, top + pitch));
    const middle = Math.floor((left + right) / 2);
    const isNew = marks.orders.get(node.size) === 'split' && marks.range && overlaps(marks.range, node);
    const role = isNew ? 'good' : 'dim';
    const fork = rows[top + pitch - 1];
    overwrite(fork, left, cellsOf(`┌${'─'.repeat(right - left - 1)}┐`, role));
    if (top + pitch > 1) overwrite(fork, middle, cellsOf('┴', role));
    const labelRow = top + Math.floor((pitch - 2) / 2);
    for (const row of rows.slice(top === 0 ? labelRow + 1 : top, top + pitch - 1))
      overwrite(row, middle, cellsOf('│', role));
    const label = fitting([`${bytes(node.size)} split`, bytes(node.size)], right - left);
    if (pitch > 1) {
      overwrite(rows[labelRow], middle - (label.length >> 1), cellsOf(label, role));
    }
    return middle;
  }

  draw(root, 0);
  return rows;
}

export function buddyTree(scene: Scene, tree: Tree, { width, height }: Size): Line[] {
  const { heap } = scene.machine;
  const below = orderCount(heap.config) - bitsFor(heap.size / tree.root.size);
  const levels = Math.max(tree.levels, Math.min(USUAL_LEVELS, below, height - 1));
  const pitch = Math.max(1, Math.min(TALLEST_LEVEL, Math.floor((height - 1) / levels)));
  const left = listsWidth(scene, width);
  const sizes = times(levels, (level) => tree.root.size / 2 ** level);
  const [head, ...lists] =
    width < LISTS_FROM
      ? ['size', ...sizes.map(bytes)].map((text) => line(text.padStart(left - 1), 'dim'))
      : orderRows(scene, sizes, left - 1);
  const rows = drawTree(scene, tree, { width: width - left, height: levels * pitch }, pitch);
  return [
    head,
    ...rows.map((row, at) => [...(at % pitch === 0 ? fit(lists[at / pitch], left) : [blank(left)]), ...row]),
  ];
}
