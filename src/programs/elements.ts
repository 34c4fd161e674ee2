// Names for the bytes of a block: `B[3][0…7]`, `grid[2].x`.

import { fixedSize, type Type } from './types';

/** A shape whose lengths are known. A single value has none. */
export interface Layout {
  readonly element: Type;
  readonly lengths: readonly number[];
}

export const elementSize = ({ element }: Layout) => Math.max(1, fixedSize(element));

/** The outermost index takes what is left, so an element past the end is named as the code would name it. */
function indicesOf({ lengths }: Layout, element: number): number[] {
  let rest = element;
  const inner = lengths.slice(1).reverse();
  const indices = inner.map((length) => {
    const index = ((rest % length) + length) % length;
    rest = (rest - index) / length;
    return index;
  });
  return lengths.length > 0 ? [rest, ...indices.reverse()] : [];
}

const bracketed = (indices: ReadonlyArray<number | string>) => indices.map((index) => `[${index}]`).join('');

/** The smallest part of a value that holds all these bytes, such as `.cell[1]`. */
function partPath(type: Type, offset: number, size: number): string {
  if (size >= fixedSize(type)) return '';
  if (type.kind === 'array') return elementPath({ element: type.of, lengths: [1] }, offset, size);
  if (type.kind !== 'struct') return '';
  const inside = (type.fields ?? []).filter((field) => {
    return field.offset < offset + size && offset < field.offset + fixedSize(field.type);
  });
  if (inside.length === 0 || inside.length === type.fields?.length)
    return inside.length === 1 ? `.${inside[0].name}` : '';
  const [{ name, type: first, offset: start }] = inside;
  if (inside.length > 1) return `.${name}…${inside[inside.length - 1].name}`;
  const from = Math.max(offset, start);
  return `.${name}${partPath(first, from - start, Math.min(offset + size, start + fixedSize(first)) - from)}`;
}

/** What follows a block's name to name these bytes of it. */
export function elementPath(layout: Layout, offset: number, size: number): string {
  const each = elementSize(layout);
  const [first, last] = [Math.floor(offset / each), Math.floor((offset + size - 1) / each)];
  const [from, to] = [indicesOf(layout, first), indicesOf(layout, last)];
  if (first === last) return bracketed(from) + partPath(layout.element, offset - first * each, size);
  const split = from.findIndex((index, rank) => index !== to[rank]);
  if (split < 0) return '';
  const isWhole = from.every((index, rank) => rank <= split || (index === 0 && to[rank] === layout.lengths[rank] - 1));
  return isWhole
    ? bracketed([...from.slice(0, split), `${from[split]}…${to[split]}`])
    : `${bracketed(from)}…${bracketed(to)}`;
}
