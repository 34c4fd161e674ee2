// An array as rows and columns of cells, whatever room there is. A cell is an element, or one field of it.

import type { Layout } from '../../../programs/elements';
import type { ProgramBlock } from '../../../programs/run/atlas';

/** A field of the element, or all of it. Padding has no name. */
export interface Part {
  readonly name: string | null;
  readonly offset: number;
  readonly size: number;
}

export interface Cell {
  /** Null before the block is there. */
  readonly block: ProgramBlock | null;
  readonly offset: number;
  readonly size: number;
  readonly isPadding: boolean;
}

export interface Sheet {
  readonly array: number;
  readonly name: string;
  readonly layout: Layout;
  readonly parts: readonly Part[];
  readonly blocks: readonly ProgramBlock[];
  readonly rows: number;
  readonly columns: number;
  /** False where rows are only a long array cut into pieces. */
  readonly hasRows: boolean;
  /** Cells are numbered row by row. Null past the end. */
  cellAt(index: number): Cell | null;
  /** The cell that holds a byte, or -1. */
  indexOf(id: number, offset: number): number;
  rowLabel(row: number): string;
}
