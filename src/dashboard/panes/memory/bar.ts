// The memory bar, one span a cell.

import type { Block } from '../../../core/heap/events';
import type { Heap } from '../../../core/heap/heap';
import type { Range } from '../../../core/numbers';
import { bytes } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { level } from '../../drawing/charts';
import { type Span, span } from '../../drawing/line';
import { NARROW } from '../../drawing/patterns';
import { isBlock } from '../../selection';
import { blockRole, type Role } from '../../themes';
import { type Scale, SQUEEZED_CELLS } from './scale';

/** Wide letters would shift the cells after them, so such a name gives way to the id. */
const labelOf = (block: Block) => (block.name && NARROW.test(block.name) ? block.name : `${block.id}`);

const cellsOf = (text: string, role: Role): Span[] => Array.from(text, (character) => ({ text: character, role }));

export function blockCells(block: Block, cells: number): Span[] {
  const lost = Math.round(((block.size - block.requested) * cells) / block.size);
  const waste = block.requested < block.size ? Math.min(cells - 1, Math.max(1, lost)) : 0;
  const label = [labelOf(block), `${block.id}`].find((text) => text.length <= cells - waste) ?? '';
  const role = blockRole(block.id);
  // Without a label, half a cell parts it from its neighbour.
  const start = label ? cellsOf(label, blockRole(block.id, 'label')) : cellsOf('▐', role);
  return [...start, ...cellsOf('█'.repeat(cells - waste - start.length) + '▒'.repeat(waste), role)];
}

/** `parted` marks its start, since free neighbours stay apart under buddy. */
export function holeCells(text: string, cells: number, parted: boolean): Span[] {
  const label = text !== '' && text.length + 4 <= cells ? ` ${text} ` : '';
  const before = Math.floor((cells - label.length) / 2);
  const shade = (count: number) => times(count, () => span('░', 'border'));
  const drawn = [...shade(before), ...cellsOf(label, 'dim'), ...shade(cells - before - label.length)];
  return parted && cells > 1 ? drawn.with(0, span('│', 'dim')) : drawn;
}

function fullness(heap: Heap, { address, size }: Range): Span {
  const free = heap.holes.freeBytesBelow(address + size) - heap.holes.freeBytesBelow(address);
  return free === size ? span('░', 'border') : span(level(1 - free / size), 'block0');
}

export function barCells(heap: Heap, { runs, crowded, breakAt }: Scale): Span[] {
  const cells = runs.flatMap(({ part, cells: count }, index) => {
    if (crowded) return [fullness(heap, part)];
    if (isBlock(part)) return blockCells(part, count);
    const scaledCells = breakAt !== null && index === runs.length - 1 ? Math.max(0, count - SQUEEZED_CELLS) : count;
    const hole = holeCells(bytes(part.size), scaledCells, index > 0 && !isBlock(runs[index - 1].part));
    return [...hole, ...holeCells('', count - scaledCells, false)];
  });
  const gap = breakAt === null ? -1 : breakAt + SQUEEZED_CELLS / 2;
  return cells.map((cell, index) => (index === gap && cell.text === '░' ? span('…', 'dim') : cell));
}
