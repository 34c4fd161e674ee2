import { memo } from 'react';
import { BEST_MARK } from '../../analysis/comparison-text';
import { hidden, windowOn } from '../drawing/arrange';
import { blank, fit, type Line, span, withRole, wrap } from '../drawing/line';
import type { Role } from '../drawing/themes';
import { clamp, pointer } from '../panes/pane';
import type { Overlay } from '../state/view';
import { Frame, inside } from './frame';
import type { Rect } from './styled';

const wrapped = new WeakMap<readonly string[], { width: number; rows: string[] }>();

/** The overlay's lines as they wrap. A dump may have many thousands, so they are wrapped once. */
export function overlayRows({ lines, commands }: Overlay, width: number): readonly string[] {
  if (commands) return lines;
  const known = wrapped.get(lines);
  if (known?.width === width) return known.rows;
  const rows = lines.flatMap((text) => {
    if (text.length <= (width - 2) / 2) return text;
    // A row of a table wraps under its last column.
    const lead = /^.{0,30}\S {2,}(?=\S)|^ */.exec(text)?.[0] ?? '';
    return wrap(text.slice(lead.length), width - 2, 'text', lead).map(([part]) => part.text);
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

function styled(text: string, next: string | undefined): Line {
  if (/^[A-Z][\w ]*$/.test(text) && next?.startsWith('  ') && !text.includes('  ')) return [span(text, 'accent')];
  const parts = text.split(/([\d.,%]+\*|[▇▃]+|[─│╭╮╰╯]+|▲.*)/);
  return parts.map((part) => span(part, ACCENTS.find(([pattern]) => pattern.test(part))?.[1]));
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
  const scrolled = { first: clamp(overlay.at, rows.length - count + 1), count, total: rows.length };
  const window = overlay.commands ? windowOn(overlay.at, rows.length, height) : scrolled;
  const lines = rows.slice(window.first, window.first + count).map((text, row): Line => {
    const index = window.first + row;
    if (!overlay.commands) return [blank(1), ...styled(text, rows[index + 1])];
    const entry = fit([pointer(index === overlay.at), span(` ${text}`)], width);
    return index === overlay.at ? withRole(entry, 'cursor') : entry;
  });
  return <Frame slot={slot} title={overlay.title} lines={lines} more={hidden(window)} />;
});
