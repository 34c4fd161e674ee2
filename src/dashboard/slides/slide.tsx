import { renderToString } from 'ink';
import { Dashboard } from '../dashboard';
import { inAscii } from '../drawing/ascii';
import { finishRow } from '../drawing/look';
import { unstyled } from '../drawing/patterns';
import { PALETTES } from '../drawing/themes';
import type { Snapshot } from '../state/snapshot';
import { asSvg } from './svg';

export type SlideFormat = 'text' | 'ansi' | 'svg';

export function formatOfFile(file: string): SlideFormat {
  return /\.svg$/i.test(file) ? 'svg' : /\.ansi?$/i.test(file) ? 'ansi' : 'text';
}

export function drawnRows(snapshot: Snapshot): string[] {
  const { ascii, size } = snapshot.view;
  const frame = renderToString(<Dashboard snapshot={snapshot} dispatch={() => {}} />, { columns: size.width });
  return (ascii ? inAscii(frame) : frame).split('\n');
}

/** The dashboard as a file's contents. */
export function slide(snapshot: Snapshot, format: SlideFormat): string {
  const { view } = snapshot;
  const { width } = view.size;
  const rows = drawnRows(snapshot);
  if (format === 'svg') return `${asSvg(rows, width, PALETTES[view.theme])}\n`;
  return rows.map((row) => `${format === 'ansi' ? finishRow(row, width, view) : unstyled(row).trimEnd()}\n`).join('');
}
