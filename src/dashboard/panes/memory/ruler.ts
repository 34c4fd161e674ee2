import type { Machine } from '../../../core/machine';
import { endOf, type Range } from '../../../core/numbers';
import { address } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import { type Span, span } from '../../drawing/line';
import type { Role } from '../../themes';
import { cellOf, type Scale } from './scale';

const CROWDED_TICKS = 16;

export interface RulerRow {
  /** The bar's cells that lie above it. */
  readonly first: number;
  readonly width: number;
  /** What an empty cell shows. */
  readonly filler: Span;
  /** The bytes to point at. */
  readonly marked: Range | null;
}

/** Addresses under one row of the bar. They stand where the row, a block or a hole starts. */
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

  if (marked && marked.address < heap.size) {
    const [from, to] = [marked.address, endOf(marked) - 1].map((edge) => cellOf(scale, edge) - first);
    const label = address(config, marked.address);
    if (from >= 0 && from < width && !write(from, `▲${label}`, 'accent'))
      write(from - label.length, `${label}▲`, 'accent');
    for (let at = Math.max(0, from); at <= Math.min(to, width - 1); at++) write(at, '━', 'accent', 0);
  }
  const last = scale.runs[scale.runs.length - 1];
  const top = address(config, heap.size - 1);
  if (last.first + last.cells === first + width) write(width - top.length, top, 'dim');
  const { part, first: start, cells: count } = scale.runs.findLast((run) => run.first <= first) ?? last;
  const isToScale = scale.breakAt === null || part !== last.part;
  if (isToScale) write(0, address(config, part.address + Math.ceil(((first - start) * part.size) / count)), 'dim');
  // Where labels would collide, the wider block or hole keeps its own.
  for (const run of scale.runs.toSorted((one, other) => other.cells - one.cells)) {
    if (!scale.crowded || (run.first - first) % CROWDED_TICKS === 0) {
      write(run.first - first, address(config, run.part.address), 'dim');
    }
  }
  return cells;
}
