import type { ComponentType } from 'react';
import type { MachineConfig } from '../../core/config';
import type { MachineEvent } from '../../core/events';
import type { Machine } from '../../core/machine';
import type { Figures } from '../../core/report';
import { type Owner, ownerText } from '../../explain/owners';
import type { Slot } from '../chrome/frame';
import type { Row } from '../drawing/arrange';
import { type Size, type Span, span } from '../drawing/line';
import { blockRole } from '../drawing/themes';
import type { Scene } from '../state/scene';
import type { Selection } from '../state/selection';
import type { Store } from '../state/store';
import type { Cursor } from '../state/view';
import type { ShownProgram } from './source/shown-program';

export interface PaneProps {
  readonly scene: Scene;
  readonly slot: Slot;
}

/** One of -1, 0 and 1 each way. */
export interface Move {
  readonly down: number;
  readonly right: number;
}

/** What a pane may go by when it asks for room. So that the layout holds still, only the machine's shape should count. */
export interface Lesson {
  readonly machine: Machine;
  /** The figures at the end of each run of the lesson, later ones too. A run ends where the counters are cleared. */
  readonly runs: readonly Figures[];
  readonly programs: readonly ShownProgram[];
  /** For a pane that draws in another way when the screen is small. */
  readonly screen?: Size;
}

/** Sizes are of the inside, without the border. */
export interface Needs {
  /** The least in which it still says something. */
  readonly least: Size;
  /** The most that it can use, with its cells grown and its plots drawn. */
  readonly most: Size;
  /** The width at which no row is cut or abridged; the least, unless given. */
  readonly width?: number;
  /** The rows that it needs at a width in order to hide nothing; the most, unless given. */
  rowsAt?(width: number): number;
  /** It runs across the screen, above the other panes. */
  readonly isBanner?: boolean;
  /** How much the lesson is about it; 1 unless given. Where room is short, the least worth shrinks to a tab first. */
  readonly worth?: number;
}

/** A key that works while the pane has the focus. */
export interface PaneKey {
  readonly keys: readonly string[];
  readonly label: string;
  readonly does: string;
  /** Its words in the hint line, such as `m mode`. */
  readonly hint?: string;
  /** `index` says which of the keys it was. */
  run(store: Store, index: number): void;
}

export interface Pane {
  /** Its name after `panes`, `#zoom` and `--zoom`. */
  readonly id: string;
  readonly spellings?: readonly string[];
  readonly title: string;
  /** The key that picks it, whatever else is shown. */
  readonly digit?: number;
  /** The part of the machine whose work it draws. Beside a twin, the parts after a changed one are paired too. */
  readonly part?: 'heap' | 'paging' | 'cache';
  /** It is no part of the full dashboard, which gives way to it. */
  readonly isGuest?: boolean;
  readonly View: ComponentType<PaneProps>;
  /** Whether this machine has such a pane at all; it has, unless given. */
  exists?(machine: Machine): boolean;
  /** Whether the lesson uses it. One that is not used shrinks to a tab. */
  matters(lesson: Lesson): boolean;
  needs(lesson: Lesson): Needs;
  /** Whether the event shows in it. A small screen brings the pane of a step's latest event to the front. */
  shows?(event: MachineEvent): boolean;
  /** The settings that it draws. Where a twin's differ, the two stand side by side. */
  settings?(config: MachineConfig): unknown;
  readonly keys?: readonly PaneKey[];
  /** Where the cursor starts: on what the last step touched. A pane without a cursor has none of these three. */
  home?(scene: Scene): Cursor;
  move?(scene: Scene, cursor: Cursor, move: Move): Cursor;
  select?(scene: Scene, cursor: Cursor): Selection | null;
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

/** An owner in its block's colour. */
export const ownerSpan = (owner: Owner, form: 'label' | 'name' = 'label'): Span =>
  span(ownerText(owner, form), blockRole(owner.id));
