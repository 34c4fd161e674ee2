// The memory bar, one span a cell.

import type { Block } from '../../../core/heap/events';
import type { Heap } from '../../../core/heap/heap';
import type { Range } from '../../../core/numbers';
import { bytes } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { level } from '../../drawing/charts';
import { type Span, span } from '../../drawing/line';
import { NARROW } from '../../drawing/patterns';
import { blockRole, type Role } from '../../drawing/themes';
import { type Scale, SQUEEZED_CELLS } from './scale';
import { isBlock } from './selection';

/** Wide letters would shift the cells after them, so such a name gives way to the id. */
const labelOf = (block: Block) => (block.name && NARROW.test(block.name) ? block.name : `${block.id}`);

const cellsOf = (text: string, role: Role): Span[] => Array.from(text, (character) => ({ text: character, role }));

/** A cell of the selected block or hole. */
export const lit = ({ text, role }: Span): Span => ({ text, role: role.startsWith('label') ? 'cursor' : 'accent' });

export function blockCells(block: Block, cells: number): Span[] {
  const lost = Math.round(((block.size - block.requested) * cells) / block.size);
  const waste = block.requested < block.size ? Math.min(cells - 1, Math.max(1, lost)) : 0;
  const label = [labelOf(block), `${block.id}`].find((text) => text.length <= cells - waste) ?? '';
  const role = blockRole(block.id);
  // Without a label, half a cell parts it from its neighbour.
  const start = label ? cellsOf(label, blockRole(block.id, 'label')) : cellsOf('▐', role);
  return [...start, ...cellsOf('█'.repeat(cells - waste - start.length) + '▒'.repeat(waste), role)];
}

export function holeCells(text: string, cells: number): Span[] {
  const label = (text !== '' && [` ${text} `, text].find(({ length }) => length + 2 <= cells)) || '';
  const before = Math.floor((cells - label.length) / 2);
  const shade = (count: number) => times(count, () => span('░', 'border'));
  return [...shade(before), ...cellsOf(label, 'dim'), ...shade(cells - before - label.length)];
}

function fullness(heap: Heap, { address, size }: Range): Span {
  const free = heap.holes.freeBytesBetween(address, address + size);
  return free === size ? span('░', 'border') : span(level(1 - free / size), 'block0');
}

/** Where a run of cells has its longest stretch within one row, so that a label there is not cut in two. */
function longestInRow(first: number, count: number, width: number): { skipped: number; length: number } {
  const head = Math.min(count, width - (first % width));
  const next = Math.min(count - head, width);
  return head >= next ? { skipped: 0, length: head } : { skipped: head, length: next };
}

export function barCells(heap: Heap, { runs, crowded, breakAt }: Scale, width: number): Span[] {
  const cells = runs.flatMap(({ part, first, cells: count }, index) => {
    if (crowded) return [fullness(heap, part)];
    if (isBlock(part)) return blockCells(part, count);
    const scaledCells = breakAt !== null && index === runs.length - 1 ? Math.max(0, count - SQUEEZED_CELLS) : count;
    const { skipped, length } = longestInRow(first, scaledCells, width);
    const hole = [
      ...holeCells('', skipped),
      ...holeCells(bytes(part.size), length),
      ...holeCells('', count - skipped - length),
    ];
    // Free neighbours stay apart under buddy.
    const isParted = index > 0 && !isBlock(runs[index - 1].part) && count > 1;
    return isParted ? hole.with(0, span('│', 'dim')) : hole;
  });
  const gap = breakAt === null ? -1 : breakAt + SQUEEZED_CELLS / 2;
  return cells.map((cell, index) => (index === gap && cell.text === '░' ? span('…', 'dim') : cell));
}
