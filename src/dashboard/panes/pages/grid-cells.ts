import { blank, type Line, type Span } from '../../drawing/line';

/** Where a cell's text goes: `pitch` columns apart, with the last digit `after` columns before the next cell. */
export interface Cells {
  readonly pitch: number;
  readonly after: number;
}

export interface GridRow {
  readonly label: string;
  readonly line: Line;
}

export const inCell = ({ pitch, after }: Cells, cell: Span): Span[] => [
  blank(pitch - after - cell.text.length),
  cell,
  blank(after),
];
