import type { Machine } from '../../../core/machine';
import { endOf, type Range } from '../../../core/numbers';
import { address } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cellOf, type Scale } from './scale';

const CROWDED_TICKS = [0, 4, 2, 6, 1, 3, 5, 7, 8];

export interface RulerRow {
  /** The bar's cells that lie above it. */
  readonly first: number;
  readonly width: number;
  /** What an empty cell shows. */
  readonly filler: Span;
  /** The bytes to point at. */
  readonly marked: Range | null;
}

/** The addresses worth naming, the most useful first, since later ones give way. */
function ticks(scale: Scale, rowStart: number): Array<{ cell: number; address: number }> {
  const { runs, crowded, extent, breakAt } = scale;
  if (crowded) {
    const eighths = CROWDED_TICKS.map((eighth) => Math.floor((eighth * extent) / 8));
    return eighths.slice(0, breakAt === null ? -1 : undefined).map((at) => ({ cell: cellOf(scale, at), address: at }));
  }
  const starts = runs
    .toSorted((one, other) => other.cells - one.cells)
    .map(({ first, part }) => ({ cell: first, address: part.address }));
  const { part, first, cells } = runs.findLast((run) => run.first <= rowStart) ?? runs[0];
  const isSqueezed = breakAt !== null && part === runs.at(-1)?.part;
  const rowAddress = part.address + Math.ceil(((rowStart - first) * part.size) / cells);
  return isSqueezed ? starts : [{ cell: rowStart, address: rowAddress }, ...starts];
}

/** Addresses under one row of the bar. */
export function ruler({ config, heap }: Machine, scale: Scale, { first, width, filler, marked }: RulerRow): Span[] {
  const cells = times(width, () => filler);
  const taken = times(width, () => false);

  function write(at: number, text: string, role: Role, margin = 1): boolean {
    if (at < 0 || at + text.length > width) return false;
    if (taken.slice(Math.max(0, at - margin), at + text.length + margin).includes(true)) return false;
    for (const [index, character] of [...text].entries()) cells[at + index] = span(character, role);
    taken.fill(true, at, at + text.length);
    return true;
  }

  const pointed = marked && marked.address < heap.size ? marked : null;
  const [from, to] = pointed
    ? [pointed.address, endOf(pointed) - 1].map((edge) => cellOf(scale, edge) - first)
    : [-1, -1];
  if (pointed && from >= 0 && from < width) {
    const label = address(config, pointed.address);
    if (!write(from, `▲${label}`, 'accent')) write(from - label.length, `${label}▲`, 'accent');
  }
  for (let at = Math.max(0, from); at < Math.min(to, width); at++) write(at, '━', 'accent', 0);
  const last = scale.runs[scale.runs.length - 1];
  const top = address(config, heap.size - 1);
  if (last.first + last.cells === first + width) write(width - top.length, top, 'dim');
  for (const tick of ticks(scale, first)) write(tick.cell - first, address(config, tick.address), 'dim');
  if (to >= 0) write(to, '━', 'accent', 0);
  return cells;
}
