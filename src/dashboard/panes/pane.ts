import type { ComponentType } from 'react';
import type { Slot } from '../chrome/frame';
import type { Row } from '../drawing/arrange';
import { type Span, span } from '../drawing/line';
import type { Scene } from '../state/scene';
import type { Selection } from '../state/selection';
import type { Cursor } from '../state/view';

export interface PaneProps {
  readonly scene: Scene;
  readonly slot: Slot;
}

/** One of -1, 0 and 1 each way. */
export interface Move {
  readonly down: number;
  readonly right: number;
}

export interface Pane {
  readonly title: string;
  readonly View: ComponentType<PaneProps>;
  /** Where the cursor starts: on what the last step touched. */
  home(scene: Scene): Cursor;
  move(scene: Scene, cursor: Cursor, move: Move): Cursor;
  select(scene: Scene, cursor: Cursor): Selection | null;
}

export const atRow = (row: number): Cursor => ({ row, column: 0 });

export const clamp = (value: number, count: number) => Math.max(0, Math.min(count - 1, value));

/** The sign before a row that the last step touched. */
export const pointer = (touched: boolean): Span => span(touched ? '▶' : ' ', 'accent');

/** The number of a set, way or page, behind that sign. */
export const rowNumber = (number: number, touched: boolean): Span =>
  span(pointer(touched).text + `${number}`.padStart(3), touched ? 'accent' : 'dim');

export const headings = (...names: string[]) => ({ cells: names.map((name) => span(name, 'dim')) });

export const lightOf = (hasCursor: boolean, linked: boolean): Row['light'] =>
  hasCursor ? 'cursor' : linked ? 'linked' : undefined;
