import { inside } from '../chrome/frame';
import { overlayRows } from '../chrome/overlay';
import { screenOf } from '../layout/screen';
import { isTabbed } from '../layout/sizes';
import { clamp, type Move } from '../panes/pane';
import { LOG_PANE, paneOf, panesOf } from '../panes/table';
import type { Store } from '../state/store';
import type { PaneId } from '../state/view';
import { runCommand } from './commands';
import { goTo } from './stepping';

const panesInView = (store: Store) => [...screenOf(store.getSnapshot()).panes.map(({ id }) => id), LOG_PANE];

/** One pane at a time has the whole screen. */
const isOneByOne = ({ view, scene }: Store) => isTabbed(view.size) || scene.zoomed !== null;

/** A tab comes back into view. */
export function focusPane(store: Store, pane: PaneId | undefined): void {
  if (!pane) return;
  store.dispatch({ type: 'covered', overlay: null });
  if (!isOneByOne(store) && !panesInView(store).includes(pane))
    store.dispatch({ type: 'picked', panes: [...store.view.picked.filter((id) => id !== pane), pane] });
  const cursor = paneOf(pane).home?.({ ...store.scene, focus: null, selection: null });
  store.dispatch({ type: 'focused', pane });
  if (cursor) store.dispatch({ type: 'pointed', cursor });
}

/** Panes that share a digit, as L2 and L3 do, take turns. One that was brought back goes again. */
export function pickPane(store: Store, digit: number): void {
  const { machine, focus } = store.scene;
  const panes = panesOf(machine, store.timeline).filter((id) => paneOf(id).digit === digit);
  const next = panes[(panes.indexOf(focus ?? '') + 1) % panes.length];
  const { picked } = store.view;
  if (next === focus && picked.includes(next) && !isOneByOne(store)) {
    store.dispatch({ type: 'picked', panes: picked.filter((id) => id !== next) });
    focusInView(store);
  } else focusPane(store, next);
}

/** The pane of the step, unless that is a tab. */
function focusInView(store: Store): void {
  const { zoomed, front } = store.scene;
  const panes = panesInView(store);
  focusPane(store, zoomed ?? (panes.includes(front) ? front : panes[0]));
}

export function startInspecting(store: Store): void {
  store.dispatch({ type: 'mode', mode: 'inspecting' });
  store.dispatch({ type: 'covered', overlay: null });
  focusInView(store);
}

export function focusNext(store: Store, way: number): void {
  const { machine, focus } = store.scene;
  const panes = isOneByOne(store) ? panesOf(machine, store.timeline) : [...new Set(panesInView(store))];
  focusPane(store, panes.at((panes.indexOf(focus ?? '') + way) % panes.length));
}

/** Stepping hides the cursor, so that the step's own marks show; the first arrow brings it back. */
export function moveCursor(store: Store, move: Move): void {
  const { scene } = store;
  const { focus, cursor } = scene;
  if (focus && cursor) store.dispatch({ type: 'pointed', cursor: paneOf(focus).move?.(scene, cursor, move) ?? cursor });
  else focusPane(store, focus ?? undefined);
}

export function toggleZoom(store: Store): void {
  const { zoomed, focus } = store.scene;
  store.dispatch({ type: 'covered', overlay: null });
  store.dispatch({ type: 'zoomed', pane: zoomed ? null : focus });
}

/** Enter zooms, and in the list of steps it goes to one. */
export function choose(store: Store): void {
  const { zoomed, cursor } = store.scene;
  if (zoomed !== LOG_PANE || !cursor) toggleZoom(store);
  else {
    store.dispatch({ type: 'zoomed', pane: null });
    goTo(store, cursor.row);
  }
}

export function backOut(store: Store): void {
  if (store.view.autoplay) store.dispatch({ type: 'autoplay', on: false });
  else if (store.scene.zoomed) store.dispatch({ type: 'zoomed', pane: null });
  else store.dispatch({ type: 'mode', mode: 'typing' });
}

/** The next line that can be picked; past the last, any line, so that the notes under a list come into view. */
function nextChoice(commands: readonly string[], from: number, by: number, isWhole: boolean): number {
  const target = clamp(from + by, commands.length);
  const next =
    by > 0
      ? commands.findIndex((command, line) => command !== '' && line >= target)
      : commands.findLastIndex((command, line) => command !== '' && line <= target);
  if (next >= 0) return next;
  return by < 0 ? Math.min(from, commands.findIndex(Boolean)) : isWhole ? commands.findLastIndex(Boolean) : target;
}

/** Moves an overlay by rows and by whole pages. */
export function scrollOverlay(store: Store, rows: number, pages = 0): void {
  const { overlay } = store.view;
  if (!overlay) return;
  const { width, height } = inside({ rect: screenOf(store.getSnapshot()).overlay });
  const places = overlayRows(overlay, width).length - height + 1;
  const by = rows + pages * (height - 1);
  const at = overlay.commands
    ? nextChoice(overlay.commands, overlay.at, by, places <= 1)
    : clamp(clamp(overlay.at, places) + by, places);
  store.dispatch({ type: 'covered', overlay: { ...overlay, at } });
}

export function pick(store: Store): void {
  const { commands, at = 0 } = store.view.overlay ?? {};
  if (commands) runCommand(store, commands[at]);
}
