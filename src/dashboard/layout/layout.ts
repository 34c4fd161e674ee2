// Where everything goes, for any size of terminal.

import type { Slot } from '../chrome/frame';
import type { Rect } from '../chrome/styled';
import type { Size } from '../drawing/line';
import { paneOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { PaneId } from '../state/view';
import { claimsOf, lessonOf } from './claims';
import { usualLogRows } from './log-rows';
import { isTabbed } from './sizes';
import { bestTiling, type Claim, hidesNothing, type Tile, type Tiling, tiledBy } from './tiling';

/** The command line and the hints. */
const ROWS_BELOW = 2;
const LEAST_BODY_ROWS = 5;
const STATS = { screen: { width: 120, height: 32 }, leastWidth: 42, shareOfWidth: 1 / 3 };
/** Rows that the panes cannot use go to the log, up to this share of the screen. */
const LOG_SHARE = 0.42;

export interface Placed {
  readonly id: PaneId;
  readonly slot: Omit<Slot, 'number' | 'focused'>;
  readonly isTwin: boolean;
}

export interface Layout {
  readonly panes: readonly Placed[];
  /** All the room above the log. */
  readonly body: Rect;
  readonly log: Rect;
  readonly stats: Rect | null;
}

const hasStats = ({ width, height }: Size) => width >= STATS.screen.width && height >= STATS.screen.height;

export const logWidth = (size: Size) =>
  size.width - (hasStats(size) ? Math.max(STATS.leastWidth, Math.floor(size.width * STATS.shareOfWidth)) : 0);

const remembered = new Map<string, Tiling | null>();

/** The search is made once for each shape of machine and screen. */
function tilingFor(claims: readonly Claim[], area: Rect): Tiling | null {
  const rows = claims.map(({ needs }) => [1, 2, 4].map((part) => needs.rowsAt?.(Math.ceil(area.width / part))));
  const key = JSON.stringify([claims, rows, area]);
  if (remembered.size > 64) remembered.clear();
  if (!remembered.has(key)) remembered.set(key, bestTiling(claims, area));
  return remembered.get(key) ?? null;
}

/** The twin's further panes are shown too, if nothing is the worse for it. */
function tilingOf(snapshot: Snapshot, area: Rect): Tiling | null {
  const plain = tilingFor(claimsOf(snapshot, false), area);
  const wide = snapshot.scene.twin ? tilingFor(claimsOf(snapshot, true), area) : null;
  return wide && hidesNothing(wide, area) && wide.tiles.length === plain?.tiles.length ? wide : plain;
}

function placed({ claim, ...slot }: Tile): Placed[] {
  const { id, copies } = claim;
  const { x, width } = slot.rect;
  if (copies === 1) return [{ id, slot, isTwin: false }];
  const half = Math.floor(width / 2);
  return [
    { id, slot: { ...slot, rect: { ...slot.rect, width: half } }, isTwin: false },
    { id, slot: { ...slot, rect: { ...slot.rect, x: x + half, width: width - half } }, isTwin: true },
  ];
}

function alone(snapshot: Snapshot, id: PaneId, rect: Rect): Placed[] {
  const claim = snapshot.scene.twin && claimsOf(snapshot, true, id).find((each) => each.id === id);
  const pair = claim && tiledBy([[[claim]]], rect)?.tiles[0];
  const zoomed = snapshot.scene.zoomed !== null || paneOf(id).needs(lessonOf(snapshot.scene)).isBanner;
  const panes = pair ? placed(pair) : [{ id, slot: { rect }, isTwin: false }];
  return panes.map((pane) => ({ ...pane, slot: { ...pane.slot, zoomed } }));
}

/** `single` is the one pane to show, when it is zoomed or the panes are tabs. The log gets `logRows` at least. */
export function layoutOf(snapshot: Snapshot, single: PaneId | null, logRows: number): Layout {
  const { scene, view } = snapshot;
  const { size, overlay } = view;
  const top = isTabbed(size) && !overlay ? 2 : 1;
  const room = size.height - top - ROWS_BELOW;
  const above = (rows: number) => ({ x: 0, y: top, width: size.width, height: Math.max(LEAST_BODY_ROWS, room - rows) });
  const needed = logRows > 0 ? logRows + 1 : 0;
  // An overlay leaves the log only what it needs.
  const usual = overlay ? 0 : usualLogRows(size, scene.timeline, logWidth(size));
  const tiling = single || overlay ? null : tilingOf(snapshot, above(usual));
  const unusable = Math.min(room - (tiling?.usableHeight ?? room), Math.floor(size.height * LOG_SHARE));
  const body = above(Math.max(usual, needed, unusable));
  // A notice or a long caption squeezes the panes, which keep their places if they can.
  const fitted = tiling && (tiledBy(tiling.plan, body) ?? tilingOf(snapshot, body));
  const width = overlay ? size.width : logWidth(size);
  const log = { x: 0, y: top + body.height, width, height: room - body.height };
  return {
    panes: overlay ? [] : (fitted?.tiles.flatMap(placed) ?? alone(snapshot, single ?? scene.front, body)),
    body,
    log,
    stats: width < size.width ? { ...log, x: width, width: size.width - width } : null,
  };
}
