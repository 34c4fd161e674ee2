// One strip of the book's picture:
//
//   ┌─ A ───────────────┬───────●────────────┐
//   │16/1┆A+0 ┆A+4▒┆16/1│16/0┆→0x2c┆    ┆16/0│
//   └0x04─0x08──────────┴0x14────────────────┘

import type { Block, Part } from '../../../core/heap/block';
import { endOf, type Range } from '../../../core/numbers';
import { address } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import type { Span } from '../../drawing/line';
import { blockRole, type Role } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { neighboursOnList } from './arrows';
import { cellsOf, centred, filled, fitting, lit, namesOf, overwrite, RESERVED_GLYPHS, sizeWordings } from './cells';
import { marksOf, rangeInView } from './marks';
import { Labels } from './ruler';
import { columnOf, type WordGrid } from './word-grid';

/** A box's inside: its ground, and the words on its middle line. */
interface Box extends Range {
  ground(width: number): Span[];
  readonly wordings: readonly string[];
  readonly role: Role;
}

const empty = (width: number) => filled(' ', width, 'text');

/** Whether an implicit list, in this step's search, would have read the part's header. */
function isWalked(scene: Scene, part: Part): boolean {
  const { search } = marksOf(scene);
  return search?.blocksPassed != null && part.address < (search.chosen?.address ?? Infinity);
}

function tagBox(scene: Scene, part: Part, range: Range): Box {
  const { range: touched, holes } = marksOf(scene);
  const isNew =
    touched?.address === part.address || ['rest', 'freed', 'merged'].includes(holes.get(part.address) ?? '');
  const wordings = [part.size, sizeWordings(part.size).at(-1), '…'].map(
    (size) => `${size}/${part.kind === 'block' ? 1 : 0}`,
  );
  const own = part.kind === 'block' ? blockRole(part.block.id) : 'text';
  const role = isNew ? 'accent' : range.address === part.address && isWalked(scene, part) ? 'linked' : own;
  return { ...range, ground: empty, wordings, role };
}

function payloadBox(block: Block, range: Range): Box {
  const offset = range.address - block.address;
  const asked = Math.max(0, Math.min(range.size, block.requested - offset));
  const role = blockRole(block.id);
  const names = namesOf(block);
  return {
    ...range,
    ground: (width) =>
      overwrite(filled('▒', width, role), 0, filled('█', Math.round((width * asked) / range.size), role)),
    wordings: asked === range.size ? [`${names[0]}+${offset}`, ...names] : [],
    role: blockRole(block.id, 'label'),
  };
}

/** The box that holds the word at this address. A tag is one box, however many words it has. */
function boxAt(scene: Scene, part: Part, at: number, word: number): Box {
  const { heap, config } = scene.machine;
  const { header, footer } = heap.layout;
  const range = { address: at, size: Math.min(word, endOf(part) - at) };
  if (part.kind === 'reserved') {
    return {
      ...range,
      ground: (width) => filled(RESERVED_GLYPHS[part.use], width, 'border'),
      wordings: [],
      role: 'dim',
    };
  }
  const hasTags = part.size >= header + footer;
  if (hasTags && at < part.address + header) return tagBox(scene, part, { address: part.address, size: header });
  if (hasTags && at >= endOf(part) - footer)
    return tagBox(scene, part, { address: endOf(part) - footer, size: footer });
  if (part.kind === 'block') return payloadBox(part.block, range);
  if (at !== part.address + header || heap.allocator.family !== 'lists') {
    return { ...range, ground: empty, wordings: [], role: 'dim' };
  }
  const { next } = neighboursOnList(heap, part);
  const link = next ? address(config, next.address) : 'end';
  return { ...range, ground: empty, wordings: [`→${link}`, link, '→'], role: 'good' };
}

export interface Strip {
  readonly top: Span[];
  readonly middle: Span[][];
  readonly bottom: Span[];
}

function labelAddresses(scene: Scene, labels: Labels, range: Range, parts: readonly Part[], grid: WordGrid): void {
  const write = (at: number, role: Role, sign = '') => {
    const column = columnOf(grid, at - (at % grid.word) - range.address) + 1;
    const text = sign + address(scene.machine.config, at);
    if (at >= range.address && at < endOf(range))
      labels.write(Math.min(column, labels.cells.length - 1 - text.length), text, role);
  };
  const marked = rangeInView(scene);
  if (marked) write(marked.address, 'accent', '▲');
  write(range.address, 'dim');
  for (const part of parts) if (part.kind !== 'reserved') write(part.address, 'dim');
  for (const part of parts) if (part.kind === 'block') write(part.block.address, blockRole(part.block.id));
}

export function wordStrip(
  scene: Scene,
  grid: WordGrid,
  range: Range,
  parts: readonly Part[],
  thickness: number,
): Strip {
  const column = (at: number) => columnOf(grid, Math.max(0, Math.min(range.size, at - range.address)));
  const width = column(endOf(range)) + 1;
  const [top, bottom] = times(2, () => filled('─', width, 'border'));
  const middle = times(thickness, () => empty(width));
  const wall = (at: number, signs: string, role: Role) => {
    for (const row of middle) row[at] = { text: signs[1], role };
    if (signs[0] !== ' ') [top[at], bottom[at]] = cellsOf(signs[0] + signs[2], 'border');
  };
  for (const part of parts) {
    const [start, end] = [Math.max(part.address, range.address), Math.min(endOf(part), endOf(range))];
    const isSelected = linksVirtual(scene.selection, part);
    for (let at = start; at < end; ) {
      const box = boxAt(scene, part, at, grid.word);
      const inner = column(endOf(box)) - column(at) - 1;
      const rows = times(thickness, () => box.ground(inner));
      centred(rows[(thickness - 1) >> 1], cellsOf(fitting(box.wordings, inner), box.role));
      for (const [index, row] of rows.entries())
        overwrite(middle[index], column(at) + 1, isSelected ? row.map(lit) : row);
      wall(
        column(at),
        at === part.address ? (at === range.address ? '┌│└' : '┬│┴') : ' ┆',
        at === part.address ? 'text' : 'border',
      );
      at = endOf(box);
    }
    const room = column(end) - column(start) - 4;
    const [names, role]: [string[], Role] =
      part.kind === 'block' ? [namesOf(part.block), blockRole(part.block.id)] : [[], 'dim'];
    const name = fitting(names, room);
    if (name) overwrite(top, column(start) + 2, cellsOf(` ${name} `, role));
    if (end === endOf(range))
      wall(width - 1, end === endOf(part) ? '┐│┘' : ' ┆', end === endOf(part) ? 'text' : 'border');
  }
  labelAddresses(scene, new Labels(bottom), range, parts, grid);
  return { top, middle, bottom };
}
