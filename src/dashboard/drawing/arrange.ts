// Putting lines side by side, in columns, and in a window that scrolls.

import { grouped } from '../../explain/format';
import { blank, fit, type Line, lineWidth, type Span, withRole } from './line';

export const widest = (lines: readonly Line[]) => Math.max(0, ...lines.map(lineWidth));

/** Blocks of lines next to each other, each as wide as it needs. Empty blocks take no room. */
export function beside(blocks: ReadonlyArray<readonly Line[]>, gap = 3): Line[] {
  const shown = blocks.filter((block) => block.length > 0);
  const widths = shown.map((block, index) => widest(block) + (index < shown.length - 1 ? gap : 0));
  const height = Math.max(0, ...shown.map((block) => block.length));
  return times(height, (row) => shown.flatMap((block, index) => fit(block[row] ?? [], widths[index])));
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: Math.max(0, count) }, (_, index) => make(index));
}

export interface Row {
  readonly cells: readonly Span[];
  /** Lights the whole row up. */
  readonly light?: 'cursor' | 'linked';
}

/** Rows in columns one blank apart. `align` has an `l` or an `r` for each column. */
export function columns(rows: readonly Row[], align: string): Line[] {
  const widths = times(align.length, (column) => widest(rows.map(({ cells }) => cells.slice(column, column + 1))));
  return rows.map(({ cells, light }) => {
    const spans = widths.flatMap((width, column) => {
      if (width === 0) return [];
      const cell = cells[column] ?? blank(0);
      const padding = blank(width - lineWidth([cell]));
      return [...(align[column] === 'r' ? [padding, cell] : [cell, padding]), blank(1)];
    });
    return light ? withRole(spans.slice(0, -1), light) : spans.slice(0, -1);
  });
}

export interface Window {
  readonly first: number;
  readonly count: number;
  readonly total: number;
}

/** The rows to draw so that this one is in view. It turns by whole pages, so that rows keep their places. */
export function windowOn(row: number, total: number, room: number): Window {
  const count = Math.max(0, Math.min(total, room));
  const first = count === 0 ? 0 : Math.max(0, Math.min(total - count, row - (row % count)));
  return { first, count, total };
}

/** How much of a list is out of view. */
export function hidden({ first, count, total }: Window, before = '↑', after = '↓'): string {
  const rest = total - first - count;
  const short = (value: number) => (value < 10 ** 6 ? grouped(value) : value.toExponential(1).replace('+', ''));
  const sides = [first > 0 ? `${before} ${short(first)}` : '', rest > 0 ? `${after} ${short(rest)}` : ''];
  return count < total ? `${sides.join(' ').trim()} more` : '';
}

/** The sections that fit the height, in order, with a blank line between them where there is room. */
export function stack(sections: ReadonlyArray<readonly Line[]>, height: number): Line[] {
  const shown: Array<readonly Line[]> = [];
  let spare = height;
  for (const section of sections) {
    if (section.length === 0 || (shown.length > 0 && section.length > spare)) continue;
    shown.push(section);
    spare -= section.length;
  }
  return shown.flatMap((section, index) => (index > 0 && index <= spare ? [[], ...section] : section));
}
