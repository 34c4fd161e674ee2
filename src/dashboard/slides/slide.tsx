import { renderToString } from 'ink';
import { Dashboard } from '../dashboard';
import { inAscii } from '../drawing/ascii';
import { finishRow } from '../drawing/look';
import { unstyled } from '../drawing/patterns';
import { PALETTES } from '../drawing/themes';
import { screenOf } from '../layout/screen';
import type { Snapshot } from '../state/snapshot';
import { asSvg } from './svg';

export type SlideFormat = 'text' | 'ansi' | 'svg';

export function formatOfFile(file: string): SlideFormat {
  return /\.svg$/i.test(file) ? 'svg' : /\.ansi?$/i.test(file) ? 'ansi' : 'text';
}

function rowsOf(snapshot: Snapshot): string[] {
  const { ascii, size } = snapshot.view;
  const frame = renderToString(<Dashboard snapshot={snapshot} dispatch={() => {}} />, { columns: size.width });
  return (ascii ? inAscii(frame) : frame).split('\n');
}

/** The dashboard as a file's contents. */
export function slide(snapshot: Snapshot, format: SlideFormat): string {
  const { view } = snapshot;
  const { width } = view.size;
  const rows = rowsOf(snapshot);
  if (format === 'svg') return `${asSvg(rows, width, PALETTES[view.theme])}\n`;
  return rows.map((row) => `${format === 'ansi' ? finishRow(row, width, view) : unstyled(row).trimEnd()}\n`).join('');
}

/** Paper cannot scroll, so output that covers the panes gets this many rows. */
const OUTPUT_ROWS = 70;

/** Drops the rows that hold only the sides of frames, just above the frames' bottoms. */
function closedUp(rows: readonly string[]): string[] {
  const kept: string[] = [];
  for (const row of rows.toReversed()) {
    const isSpare = /^[│| ]*$/.test(unstyled(row)) && /^(╰|├|\+-|$)/.test(unstyled(kept[0] ?? ''));
    if (!isSpare) kept.unshift(row);
  }
  return kept;
}

/** The panes alone, in SVG: no header, log, prompt or hints. */
export function panesPicture(shown: Snapshot): string {
  const { overlay, size, theme } = shown.view;
  const snapshot = overlay ? { ...shown, view: { ...shown.view, size: { ...size, height: OUTPUT_ROWS } } } : shown;
  const { y, height } = screenOf(snapshot)[overlay ? 'overlay' : 'body'];
  return asSvg(closedUp(rowsOf(snapshot).slice(y, y + height)), size.width, PALETTES[theme]);
}
