import { Box } from 'ink';
import { memo } from 'react';
import { BEST_MARK } from '../../analysis/comparison-text';
import { hidden, windowOn } from '../drawing/arrange';
import { blank, fit, type Line, span, withRole, wrap } from '../drawing/line';
import type { Role } from '../drawing/themes';
import { clamp, pointer } from '../panes/pane';
import type { Overlay } from '../state/view';
import { DataTable, tableWidth } from './data-table';
import { Frame, inside } from './frame';
import type { Rect } from './styled';

interface OverlayRow {
  readonly text: string;
  /** The line that it is a part of. */
  readonly line: number;
}

const wrapped = new WeakMap<readonly string[], { width: number; rows: OverlayRow[] }>();

const isInTable = ({ table }: Overlay, line: number) =>
  table !== undefined && line >= table.firstLine && line <= table.firstLine + table.rows.length;

/** The overlay's lines as they wrap. A dump may have many thousands, so they are wrapped once. */
export function overlayRows(overlay: Overlay, width: number): readonly OverlayRow[] {
  const { lines, commands } = overlay;
  const known = wrapped.get(lines);
  if (known?.width === width) return known.rows;
  const rows = lines.flatMap((text, line) => {
    if (text.length <= (width - 2) / 2 || commands?.[line] || isInTable(overlay, line)) return { text, line };
    // A row of a table wraps under its last column.
    const lead = /^.{0,30}\S {2,}(?=\S)|^ */.exec(text)?.[0] ?? '';
    return wrap(text.slice(lead.length), width - 2, 'text', lead).map(([part]) => ({ text: part.text, line }));
  });
  wrapped.set(lines, { width, rows });
  return rows;
}

const ACCENTS: ReadonlyArray<readonly [RegExp, Role]> = [
  [new RegExp(`^[\\d.,%]+\\${BEST_MARK}$`), 'good'],
  [/^[▇▃]+$/, 'block0'],
  [/^[─│╭╮╰╯]+$/, 'accent'],
  [/^▲/, 'bad'],
];

const accentOf = (text: string) => ACCENTS.find(([pattern]) => pattern.test(text))?.[1];

function styled(text: string, next: string | undefined): Line {
  if (/^[A-Z][\w ,]*$/.test(text) && next?.startsWith('  ') && !text.includes('  ')) return [span(text, 'accent')];
  const parts = text.split(/([\d.,%]+\*|[▇▃]+|[─│╭╮╰╯]+|▲.*)/);
  return parts.map((part) => span(part, accentOf(part)));
}

/** Long output, or the list of demos, in front of the panes. */
export const OverlayView = memo(function OverlayView({
  overlay,
  rect,
}: {
  readonly overlay: Overlay;
  readonly rect: Rect;
}) {
  const slot = { rect, focused: true };
  const { width, height } = inside(slot);
  const rows = overlayRows(overlay, width);
  const count = Math.min(height, rows.length);
  const { at, commands, table } = overlay;
  const chosenRow = Math.max(
    0,
    rows.findIndex(({ line }) => line === at),
  );
  const scrolled = { first: clamp(at, rows.length - count + 1), count, total: rows.length };
  const window = commands ? windowOn(chosenRow, rows.length, height) : scrolled;
  const shown = rows.slice(window.first, window.first + count);
  const tableTop = shown.findIndex(({ line }) => line === table?.firstLine);
  const grid = table && { headings: table.titles, rows: table.rows };
  const isLaidOut = grid && tableTop >= 0 && tableWidth(grid) < width;
  const lines = shown.map(({ text, line }, row): Line => {
    const isChosen = line === at && !!commands?.[line];
    if (isLaidOut && isInTable(overlay, line)) return [pointer(isChosen)];
    if (!isChosen) return [blank(1), ...styled(text, rows[window.first + row + 1]?.text)];
    return withRole(fit([pointer(true), span(text)], width), 'cursor');
  });
  const chosenName = table?.rows[at - table.firstLine - 1]?.[0];
  const roleOf = (text: string, column: number) => (column === 0 && text === chosenName ? 'cursor' : accentOf(text));
  return (
    <Frame slot={slot} title={overlay.title} lines={lines} more={hidden(window)}>
      {isLaidOut && (
        <Box marginTop={tableTop} marginLeft={1} flexDirection="column">
          <DataTable {...grid} align={'l'.padEnd(grid.headings.length, 'r')} roleOf={roleOf} trailing={BEST_MARK} />
        </Box>
      )}
    </Frame>
  );
});
