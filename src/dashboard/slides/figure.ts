// The screen at one step as paper needs it: no header, log, prompt or hints, and nothing left to scroll to.

import { counted } from '../../explain/format';
import { unstyled } from '../drawing/patterns';
import { PALETTES } from '../drawing/themes';
import { screenOf } from '../layout/screen';
import type { Snapshot } from '../state/snapshot';
import { drawnRows } from './slide';
import { asSvg } from './svg';

/** A long output is text, which can run on over the pages. */
export type Figure = { readonly svg: string } | { readonly lines: readonly string[] };

const MOST_PICTURED_LINES = 40;
const MOST_LINES = 300;

/** The rows that a screen may grow by, if that shows its panes whole. */
const GROWTH = [0, 6, 12, 20];
const CUT = /[↑↓^v] [\d,]+ more/;

/** Drops the rows that hold only the sides of frames, just above the frames' bottoms. */
function closedUp(rows: readonly string[]): string[] {
  const kept: string[] = [];
  for (const row of rows.toReversed()) {
    const isSpare = /^[│| ]*$/.test(unstyled(row)) && /^(╰|├|\+-|$)/.test(unstyled(kept[0] ?? ''));
    if (!isSpare) kept.unshift(row);
  }
  return kept;
}

function bodyRows(shown: Snapshot, growth: number): string[] {
  const { view } = shown;
  const snapshot = { ...shown, view: { ...view, size: { ...view.size, height: view.size.height + growth } } };
  const { y, height } = screenOf(snapshot)[view.overlay ? 'overlay' : 'body'];
  return closedUp(drawnRows(snapshot).slice(y, y + height));
}

function wholeBody(snapshot: Snapshot): string[] {
  for (const growth of GROWTH) {
    const rows = bodyRows(snapshot, growth);
    if (!rows.some((row) => CUT.test(unstyled(row)))) return rows;
  }
  return bodyRows(snapshot, 0);
}

export function figureOf(snapshot: Snapshot): Figure {
  const { overlay, size, theme } = snapshot.view;
  if (!overlay || overlay.lines.length <= MOST_PICTURED_LINES)
    return { svg: asSvg(wholeBody(snapshot), size.width, PALETTES[theme]) };
  const more = overlay.lines.length - MOST_LINES;
  const rest = more > 0 ? [`… and ${counted(more, 'more line')}`] : [];
  return { lines: [...overlay.lines.slice(0, MOST_LINES), ...rest] };
}
