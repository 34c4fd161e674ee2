// Blocks, holes and reserved bytes as rows of cells, one span a cell.

import type { Block, Part, ReservedPart } from '../../../core/heap/block';
import { bytes, roughBytes } from '../../../explain/format';
import { shortName } from '../../../explain/owners';
import { times } from '../../drawing/arrange';
import type { Size, Span } from '../../drawing/line';
import { NARROW } from '../../drawing/patterns';
import { blockRole, type Role } from '../../drawing/themes';

export const cellsOf = (text: string, role: Role): Span[] =>
  Array.from(text, (character) => ({ text: character, role }));

export const filled = (glyph: string, count: number, role: Role): Span[] =>
  new Array(Math.max(0, count)).fill({ text: glyph, role });

/** Writes over a row, as far as the row reaches. */
export function overwrite(row: Span[], at: number, cells: readonly Span[]): Span[] {
  for (const [index, cell] of cells.entries()) if (row[at + index]) row[at + index] = cell;
  return row;
}

export const centred = (row: Span[], cells: readonly Span[]) =>
  overwrite(row, Math.ceil((row.length - cells.length) / 2), cells);

export const fitting = (wordings: readonly string[], width: number) =>
  wordings.find(({ length }) => length <= width) ?? '';

/** A cell of the selected block or hole. */
export const lit = ({ text, role }: Span): Span => ({ text, role: role.startsWith('label') ? 'cursor' : 'accent' });

/** From the longest to the shortest. Wide letters would shift the cells after them, so such a name gives way to the id. */
export function namesOf(block: Block): string[] {
  const name = NARROW.test(shortName(block)) ? shortName(block) : `@${block.id}`;
  return name.startsWith('@')
    ? [name, `${block.id}`]
    : [name, ...times(name.length - 2, (cut) => `${name.slice(0, -2 - cut)}…`)];
}

export const RESERVED_GLYPHS: Record<ReservedPart['use'], string> = {
  wall: '▓',
  alignment: '╱',
  'free slots': '·',
  'slab end': '╱',
};

/** Puts each label on a row of its own, in the middle. */
function labelled(rows: Span[][], labels: readonly string[], role: Role): Span[][] {
  const shown = labels.slice(0, rows.length).filter(Boolean);
  const top = Math.floor((rows.length - shown.length) / 2);
  for (const [index, label] of shown.entries()) centred(rows[top + index], cellsOf(label, role));
  return rows;
}

/** Solid as far as the request reaches, and shaded where the header, the padding and the footer are. */
export function blockRows(block: Block, { width, height }: Size): Span[][] {
  const share = (size: number, most: number) =>
    size > 0 ? Math.max(0, Math.min(most, Math.max(1, Math.round((size * width) / block.size)))) : 0;
  const header = block.address - block.start;
  const before = share(header, width - 3);
  const after = share(block.size - header - block.requested, width - before - 1);
  const solid = width - before - after;
  const [role, labelRole] = [blockRole(block.id), blockRole(block.id, 'label')];
  // Half a cell parts it from its neighbour, also without colour.
  const rows = times(height, () => overwrite(filled('█', solid, role), 0, cellsOf(before > 0 ? '█' : '▐', role)));
  const name = fitting(namesOf(block), solid);
  const { size, requested } = block;
  const sizes = requested < size ? [`${requested} of ${bytes(size)}`, `${requested}/${size}`] : sizeWordings(size);
  if (height === 1) overwrite(rows[0], 0, cellsOf(name, labelRole));
  else labelled(rows, [name, fitting(sizes, solid - 1)], labelRole);
  return rows.map((row) => [...filled('▒', before, role), ...row, ...filled('▒', after, role)]);
}

/** Each label is given in its wordings, from the longest to the shortest. */
export function holeRows(labels: ReadonlyArray<readonly string[]>, { width, height }: Size, role: Role): Span[][] {
  const texts = labels.map((wordings) => fitting([` ${wordings[0]} `, ...wordings], width - 2));
  return labelled(
    times(height, () => filled('░', width, 'border')),
    texts,
    role,
  );
}

export const sizeWordings = (size: number) => [roughBytes(size), roughBytes(size).replace(/ B| |iB|\.\d/g, '')];

export function partRows(part: Part, size: Size, holeRole: Role = 'dim'): Span[][] {
  if (part.kind === 'block') return blockRows(part.block, size);
  if (part.kind === 'hole') return holeRows([sizeWordings(part.size)], size, holeRole);
  return times(size.height, () =>
    filled(RESERVED_GLYPHS[part.use], size.width, part.use === 'wall' ? 'border' : 'dim'),
  );
}
