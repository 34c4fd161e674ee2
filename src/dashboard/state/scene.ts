import type { Machine } from '../../core/machine';
import type { Moment } from '../../timeline/moment';
import type { Measure } from '../../timeline/samples';
import type { Timeline } from '../../timeline/timeline';
import type { Selection } from './selection';
import type { Cursor, PaneId } from './view';

/** All that a pane draws from. It is replaced when any of it changes, and not while the user types. */
export interface Scene {
  readonly timeline: Timeline;
  /** The timeline's own moment, or a phase of it, or a running trace. */
  readonly moment: Moment;
  readonly machine: Machine;
  /** The pane of the step's latest event. */
  readonly front: PaneId;
  /** The panes that the typed steps up to this one have shown in, the latest last. */
  readonly touched: readonly PaneId[];
  /** The pane that holds the cursor, while inspecting. */
  readonly focus: PaneId | null;
  readonly cursor: Cursor | null;
  readonly selection: Selection | null;
  readonly zoomed: PaneId | null;
  /** Set in both scenes while a twin stands beside the lesson. */
  readonly twin?: Beside;
  /** In a quiz, later steps would give answers away. */
  readonly lastOpenStep: number;
  /** What a pane's own keys have chosen, by the pane's id; 0 until they have. */
  readonly modes: Readonly<Record<PaneId, number>>;
}

interface Beside {
  /** Whether this scene is the twin's. */
  readonly isTwin: boolean;
  /** The other side, at the same step. */
  readonly other: Moment;
}

export const cursorIn = (scene: Scene, pane: PaneId) => (scene.focus === pane ? scene.cursor : null);

/** The selection, unless it was made in this pane. */
export const linkTo = (scene: Scene, pane: PaneId) => (scene.focus === pane ? null : scene.selection);

/** A measure over the steps so far. A step that is shown in phases has no result yet. */
export const seriesOf =
  ({ timeline, moment, twin }: Scene, measure: Measure) =>
  (points: number) =>
    ((twin?.isTwin && twin.other.twin?.samples) || timeline.samples).series(
      measure,
      moment.number - (moment.phase ? 1 : 0),
      points,
    );
