// What the user is looking at and typing, apart from the machine. One reducer changes it.

import type { Timeline } from '../../timeline/timeline';
import type { Size } from '../drawing/line';
import type { Look } from '../drawing/look';

/** The `id` of a pane in the table of panes. */
export type PaneId = string;

/** An empty list leaves the choice to the lesson. */
export type AskedPanes = readonly PaneId[] | 'all';

/** A place in a pane; each pane says what the numbers mean. */
export interface Cursor {
  readonly row: number;
  readonly column: number;
}

export interface Overlay {
  readonly title: string;
  readonly lines: readonly string[];
  /** The first row in view or, in a picker, the chosen line; -1 before one is chosen. */
  readonly at: number;
  /** In a picker, the command that each line stands for, or nothing. */
  readonly commands?: readonly string[];
  /** From `firstLine` on, the lines are this table, its titles first. */
  readonly table?: {
    readonly titles: readonly string[];
    readonly rows: ReadonlyArray<readonly string[]>;
    readonly firstLine: number;
  };
  /** True when it is a script's stop, whose caption stays in view. */
  readonly isStop?: boolean;
}

export interface Notice {
  readonly text: string;
  readonly tone: 'good' | 'bad' | 'warn';
}

export interface CommandText {
  readonly text: string;
  readonly cursor: number;
  /** Counts the times that the cursor was put somewhere, rather than moved by ink-text-input. */
  readonly placements: number;
}

export interface View extends Look {
  readonly size: Size;
  readonly mode: 'typing' | 'inspecting';
  /** Null follows the last step. */
  readonly focus: PaneId | null;
  readonly cursor: Cursor | null;
  readonly zoom: PaneId | null;
  /** What `panes` last asked for; it holds until the script asks for others. */
  readonly asked: AskedPanes | null;
  /** The tabs that were brought back, the latest last. */
  readonly picked: readonly PaneId[];
  readonly modes: Readonly<Record<PaneId, number>>;
  /** Where the user was before a jump back. */
  readonly left: { readonly timeline: Timeline; readonly step: number } | null;
  /** The words last looked for. */
  readonly searched: string;
  readonly overlay: Overlay | null;
  readonly notice: Notice | null;
  readonly input: CommandText;
  /** What Tab could not choose between. */
  readonly candidates: readonly string[];
  readonly autoplay: boolean;
  /** An index into `AUTOPLAY_DELAYS`. */
  readonly pace: number;
}

export const AUTOPLAY_DELAYS = [4000, 2500, 1500, 800, 400, 200, 50];

export type ViewAction =
  | { readonly type: 'resized'; readonly size: Size }
  | { readonly type: 'themed'; readonly theme: Look['theme'] }
  | { readonly type: 'edited' | 'placed'; readonly text: string; readonly cursor: number }
  | { readonly type: 'offered'; readonly candidates: readonly string[] }
  | { readonly type: 'mode'; readonly mode: View['mode'] }
  | { readonly type: 'focused'; readonly pane: PaneId }
  | { readonly type: 'pointed'; readonly cursor: Cursor }
  | { readonly type: 'zoomed'; readonly pane: PaneId | null }
  | { readonly type: 'asked'; readonly panes: AskedPanes | null }
  | { readonly type: 'picked'; readonly panes: readonly PaneId[] }
  | { readonly type: 'left'; readonly from: View['left'] }
  | { readonly type: 'searched'; readonly text: string }
  | { readonly type: 'pane-mode'; readonly pane: PaneId; readonly mode: number }
  | { readonly type: 'covered'; readonly overlay: Overlay | null }
  | { readonly type: 'noticed'; readonly notice: Notice | null }
  | { readonly type: 'stepped' }
  | { readonly type: 'autoplay'; readonly on: boolean }
  | { readonly type: 'paced'; readonly by: number };

export function startingView(size: Size, look: Look): View {
  return {
    ...look,
    size,
    mode: 'typing',
    focus: null,
    cursor: null,
    zoom: null,
    asked: null,
    picked: [],
    modes: {},
    left: null,
    searched: '',
    overlay: null,
    notice: null,
    input: { text: '', cursor: 0, placements: 0 },
    candidates: [],
    autoplay: false,
    pace: 2,
  };
}

export function reduce(view: View, action: ViewAction): View {
  switch (action.type) {
    case 'resized':
      return { ...view, size: action.size };
    case 'themed':
      return { ...view, theme: action.theme };
    case 'edited':
    case 'placed': {
      const placements = view.input.placements + (action.type === 'placed' ? 1 : 0);
      const input = { text: action.text, cursor: action.cursor, placements };
      return { ...view, input, candidates: [], overlay: action.text === view.input.text ? view.overlay : null };
    }
    case 'offered':
      return { ...view, candidates: action.candidates };
    case 'mode':
      return { ...view, mode: action.mode, focus: view.zoom, cursor: null, autoplay: false };
    case 'focused':
      return { ...view, focus: action.pane, cursor: null, overlay: null, zoom: view.zoom && action.pane };
    case 'pointed':
      return { ...view, cursor: action.cursor };
    case 'zoomed': {
      const focus = action.pane ?? view.focus;
      return { ...view, zoom: action.pane, focus, cursor: focus === view.focus ? view.cursor : null };
    }
    case 'asked':
      return { ...view, asked: action.panes, picked: [] };
    case 'picked':
      return { ...view, picked: action.panes };
    case 'left':
      return { ...view, left: action.from };
    case 'searched':
      return { ...view, searched: action.text };
    case 'pane-mode':
      return { ...view, modes: { ...view.modes, [action.pane]: action.mode } };
    case 'covered':
      return { ...view, overlay: action.overlay };
    case 'noticed':
      return { ...view, notice: action.notice };
    case 'stepped':
      return { ...view, cursor: null, overlay: null, notice: null };
    case 'autoplay':
      return { ...view, autoplay: action.on };
    case 'paced':
      return { ...view, pace: Math.max(0, Math.min(AUTOPLAY_DELAYS.length - 1, view.pace + action.by)) };
  }
}
