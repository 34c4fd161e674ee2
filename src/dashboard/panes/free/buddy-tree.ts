// The buddy heap as a tree: one row an order, split blocks as forks, blocks and holes as leaves.

import type { Heap } from '../../../core/heap/heap';
import { endOf, overlaps, type Range } from '../../../core/numbers';
import { address, bytes } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { blank, type Line, line, type Size, type Span, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { blockCells, holeCells, lit } from '../memory/bar';
import { spread } from '../memory/scale';
import { isBlock, partAt } from '../memory/selection';

const LABEL_WIDTH = 9;
const LEAF_WIDTH = 5;

/** The blocks and holes under a node, or null if they are more than `most`. */
function leavesOf(heap: Heap, node: Range, most: number): Range[] | null {
  const leaves: Range[] = [];
  for (let part = partAt(heap, node.address); part && part.address < endOf(node); part = partAt(heap, endOf(part))) {
    if (leaves.push(part) > most) return null;
  }
  return leaves;
}

const parentOf = ({ address: at, size }: Range): Range => ({ address: at - (at % (2 * size)), size: 2 * size });

/** The largest subtree around the leaf that fits. */
function subtree(heap: Heap, leaf: Range, most: number, rows: number): { root: Range; leaves: Range[] } {
  let found = { root: leaf, leaves: [leaf] };
  while (found.root.size < heap.size) {
    const root = parentOf(found.root);
    const leaves = leavesOf(heap, root, most);
    if (!leaves || leaves.some(({ size }) => root.size / size >= 2 ** rows)) break;
    found = { root, leaves };
  }
  return found;
}

export function buddyTree({ machine, highlights }: Scene, chosen: Range, { width, height }: Size): Line[] {
  const { heap, config } = machine;
  const cells = width - LABEL_WIDTH;
  const most = Math.floor(cells / LEAF_WIDTH);
  const whole = subtree(heap, chosen, most, height);
  const { root, leaves } = whole.root.size === heap.size ? whole : subtree(heap, chosen, most, height - 1);
  const wanted = leaves.map((leaf) => Math.round(((leaf.address - root.address) * cells) / root.size));
  // A small leaf is widened only as far as its address needs, to keep the rest near to scale.
  const least = address(config, heap.size - 1).length + 3;
  const starts = spread(wanted, cells, Math.min(least, Math.floor(cells / leaves.length)));
  const rows: Span[][] = [];

  /** Returns the column of the node's middle. */
  function draw(node: Range, depth: number): number {
    rows[depth] ??= times(cells, () => blank(1));
    const index = leaves.findIndex((leaf) => leaf.address === node.address && leaf.size === node.size);
    if (index >= 0 || !leaves.some((leaf) => overlaps(leaf, node) && leaf.size < node.size)) {
      const at =
        index >= 0
          ? index
          : Math.max(
              0,
              leaves.findLastIndex((leaf) => leaf.address <= node.address),
            );
      const [leaf, count] = [leaves[at], starts[at + 1] - starts[at] - 1];
      const drawn = isBlock(leaf) ? blockCells(leaf, count) : holeCells(address(config, leaf.address), count);
      if (index >= 0)
        rows[depth].splice(starts[at], count, ...(leaf.address === chosen.address ? drawn.map(lit) : drawn));
      return starts[at] + Math.floor(count / 2);
    }
    const size = node.size / 2;
    const [left, right] = [node.address, node.address + size].map((at) => draw({ address: at, size }, depth + 1));
    const middle = Math.floor((left + right) / 2);
    const isNew = highlights.orders.get(node.size) === 'split' && highlights.range && overlaps(highlights.range, node);
    for (let at = left; at <= right; at++) {
      const sign = at === left ? '┌' : at === right ? '┐' : at === middle && depth > 0 ? '┴' : '─';
      rows[depth][at] = span(sign, isNew ? 'good' : 'dim');
    }
    return middle;
  }

  draw(root, 0);
  const tree = rows.map((row, depth) => [
    span(`${bytes(root.size / 2 ** depth).padStart(LABEL_WIDTH - 1)} `, 'dim'),
    ...row,
  ]);
  const part = ` The ${bytes(root.size)} at ${address(config, root.address)}; the cursor leads to the rest.`;
  return root.size < heap.size ? [line(part, 'dim'), ...tree] : tree;
}
