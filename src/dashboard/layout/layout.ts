// Where everything goes, for any size of terminal.

import type { Slot } from '../chrome/frame';
import { overlayRows } from '../chrome/overlay';
import type { Rect } from '../chrome/styled';
import type { Size } from '../drawing/line';
import { paneOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { Overlay, PaneId } from '../state/view';
import { bestTiling, hidesNothing } from './best-tiling';
import { claimsOf } from './claims';
import { lessonOf } from './lesson';
import { usualLogRows } from './log-rows';
import { isTabbed } from './sizes';
import { type Claim, planOf, type Tile, type Tiling, tiledBy } from './tiling';

/** The command line and the hints. */
const ROWS_BELOW = 2;
const LEAST_BODY_ROWS = 5;
const LEAST_ROWS_BEHIND = 14;
const STATS = { screen: { width: 120, height: 32 }, leastWidth: 42, shareOfWidth: 1 / 3 };
/** Rows that the panes cannot use go to the log, up to this share of the screen. */
const LOG_SHARE = 0.42;

interface Placed {
  readonly id: PaneId;
  readonly slot: Omit<Slot, 'number' | 'focused'>;
  readonly isTwin: boolean;
}

export interface Layout {
  readonly panes: readonly Placed[];
  /** All the room above the log. */
  readonly body: Rect;
  /** Where an overlay goes, if there is one. */
  readonly overlay: Rect;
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
  const plan = claim && planOf([[[claim]]], rect.width);
  const pair = plan && tiledBy(plan, rect)?.tiles[0];
  const zoomed = snapshot.scene.zoomed !== null || paneOf(id).needs(lessonOf(snapshot.scene)).isBanner;
  const panes = pair ? placed(pair) : [{ id, slot: { rect }, isTwin: false }];
  return panes.map((pane) => ({ ...pane, slot: { ...pane.slot, zoomed } }));
}

/** An overlay leaves the log only what it needs, and the panes what is then left, if that is of any use. */
function covered(snapshot: Snapshot, overlay: Overlay, logRows: number): Layout {
  const { width, height } = snapshot.view.size;
  const room = height - 1 - ROWS_BELOW;
  const body = { x: 0, y: 1, width, height: Math.max(LEAST_BODY_ROWS, room - logRows) };
  const behind = { ...body, height: body.height - overlayRows(overlay, width - 2).length - 2 };
  const tiling = behind.height >= LEAST_ROWS_BEHIND ? tilingOf(snapshot, behind) : null;
  const used = tiling ? Math.min(behind.height, tiling.usableHeight) : 0;
  return {
    panes: (tiling && tiledBy(tiling.plan, { ...behind, height: used }))?.tiles.flatMap(placed) ?? [],
    body,
    overlay: { ...body, y: body.y + used, height: body.height - used },
    log: { x: 0, y: body.y + body.height, width, height: room - body.height },
    stats: null,
  };
}

/** `single` is the one pane to show, when it is zoomed or the panes are tabs. The log's text gets `textRows` at least. */
export function layoutOf(snapshot: Snapshot, single: PaneId | null, textRows: number): Layout {
  const { scene, view } = snapshot;
  const { size } = view;
  const needed = textRows > 0 ? textRows + 1 : 0;
  if (view.overlay) return covered(snapshot, view.overlay, needed);
  const top = isTabbed(size) ? 2 : 1;
  const room = size.height - top - ROWS_BELOW;
  const above = (rows: number) => ({ x: 0, y: top, width: size.width, height: Math.max(LEAST_BODY_ROWS, room - rows) });
  const width = logWidth(size);
  const usual = usualLogRows(size, scene.timeline, width);
  const tiling = single ? null : tilingOf(snapshot, above(usual));
  const unusable = Math.min(room - (tiling?.usableHeight ?? room), Math.floor(size.height * LOG_SHARE));
  const body = above(Math.max(usual, needed, unusable));
  // A notice or a long caption squeezes the panes, which keep their places if they can.
  const fitted = tiling && (tiledBy(tiling.plan, body) ?? tilingOf(snapshot, body));
  const log = { x: 0, y: top + body.height, width, height: room - body.height };
  return {
    panes: fitted?.tiles.flatMap(placed) ?? alone(snapshot, single ?? scene.front, body),
    body,
    overlay: body,
    log,
    stats: width < size.width ? { ...log, x: width, width: size.width - width } : null,
  };
}
