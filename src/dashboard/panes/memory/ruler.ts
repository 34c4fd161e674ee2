import type { Machine } from '../../../core/machine';
import { endOf, overlaps, type Range } from '../../../core/numbers';
import { address } from '../../../explain/format';
import { times } from '../../drawing/arrange';
import type { Span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cellsOf, overwrite } from './cells';
import { cellOf, type Scale, widthOf } from './scale';

const CROWDED_TICKS = [4, 2, 6, 1, 3, 5, 7, 8];

/** A row of labels, of which a later one gives way to those before it. */
export class Labels {
  private readonly taken: boolean[];

  constructor(readonly cells: Span[]) {
    this.taken = cells.map(() => false);
  }

  write(at: number, text: string, role: Role, margin = 1): boolean {
    if (at < 0 || at + text.length > this.cells.length) return false;
    if (this.taken.slice(Math.max(0, at - margin), at + text.length + margin).includes(true)) return false;
    overwrite(this.cells, at, cellsOf(text, role));
    this.taken.fill(true, at, at + text.length);
    return true;
  }
}

/** The addresses worth naming, the most useful first. */
function ticks(scale: Scale): number[] {
  const { runs, scaled } = scale;
  if (runs[0].part) return runs.toSorted((one, other) => other.cells - one.cells).map((run) => run.address);
  const eighths = CROWDED_TICKS.map((eighth) => scale.address + Math.floor((eighth * scaled) / 8));
  return eighths.filter((at) => at < endOf(scale));
}

/** Addresses under one row of the bar. `filler` is what an empty cell shows, and `marked` the bytes to point at. */
export function ruler({ config, heap }: Machine, scale: Scale, filler: Span, marked: Range | null): Span[] {
  const width = widthOf(scale);
  const labels = new Labels(times(width, () => filler));
  const pointed = marked && overlaps(marked, scale) ? marked : null;
  const [from, to] = pointed ? [pointed.address, endOf(pointed) - 1].map((edge) => cellOf(scale, edge)) : [-1, -1];
  if (pointed && pointed.address >= scale.address) {
    const label = address(config, pointed.address);
    if (!labels.write(from, `▲${label}`, 'accent')) labels.write(from - label.length, `${label}▲`, 'accent');
  }
  labels.write(0, address(config, scale.address), 'dim');
  for (let at = from; at < to; at++) labels.write(at, '━', 'accent', 0);
  const top = address(config, heap.size - 1);
  if (endOf(scale) === heap.size) labels.write(width - top.length, top, 'dim');
  for (const tick of ticks(scale)) labels.write(cellOf(scale, tick), address(config, tick), 'dim');
  labels.write(to, '━', 'accent', 0);
  return labels.cells;
}
