// The memory bar: the heap from left to right, with a ruler under each of its rows.

import type { Block } from '../../../core/heap/block';
import type { Heap } from '../../../core/heap/heap';
import { endOf, overlaps } from '../../../core/numbers';
import { times } from '../../drawing/arrange';
import { level } from '../../drawing/charts';
import { blank, type Line, type Size, type Span, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { blockRows, filled, lit, partRows } from './cells';
import { marksOf, rangeInView } from './marks';
import { ruler } from './ruler';
import { cellOf, type Run, rowsOfBar, type Scale, SQUEEZED_CELLS, widthOf } from './scale';

export const THICKEST_BAR = 5;
/** The bar breaks into more rows before its parts get fewer cells than this. */
const CELLS_PER_PART = 5;

function fullness(heap: Heap, run: Run, height: number): Span[][] {
  const used = 1 - heap.holes.freeBytesBetween(run.address, endOf(run)) / Math.max(1, run.size);
  return times(height, (row) => {
    const share = used * height - (height - 1 - row);
    return [share <= 0 ? span('░', 'border') : span(level(share), 'dim')];
  });
}

/** The piece of a block that lies in one row. It is drawn as a block of its own, without a size. */
function pieceRows(block: Block, run: Run, size: Size): Span[][] {
  const within = (at: number) => Math.max(run.address, Math.min(endOf(run), at));
  const address = within(block.address);
  const requested = within(block.address + block.requested) - address;
  const [named] = blockRows(
    { ...block, start: run.address, size: run.size, address, requested },
    { ...size, height: 1 },
  );
  const plain = named.map((cell) => (cell.role.startsWith('label') ? { text: '█', role: blockRole(block.id) } : cell));
  return times(size.height, (row) => (row === 0 ? named : plain));
}

function runRows(scene: Scene, run: Run, before: Run | undefined, height: number): Span[][] {
  const { part } = run;
  const size = { width: run.cells, height };
  if (!part) return fullness(scene.machine.heap, run, height);
  if (part.kind === 'block' && run.size < part.size) return pieceRows(part.block, run, size);
  const mark = marksOf(scene).holes.get(part.address);
  const role = mark === undefined || mark === 'fits' ? 'dim' : mark === 'small' ? 'bad' : 'good';
  // Free neighbours stay apart under buddy, and while coalesce is off.
  const isParted = part.kind === 'hole' && before?.part?.kind === 'hole' && run.cells > 1;
  if (!isParted) return partRows(part, size, role);
  return partRows(part, { height, width: run.cells - 1 }, role).map((row) => [span('│', 'dim'), ...row]);
}

/** One row of the bar, `height` lines thick. */
export function barRows(scene: Scene, scale: Scale, height: number): Span[][] {
  const runs = scale.runs.map((run, index) => runRows(scene, run, scale.runs[index - 1], height));
  const selected = scene.selection?.virtual;
  const [from, to] =
    selected && overlaps(selected, scale)
      ? [selected.address, endOf(selected) - 1].map((at) => cellOf(scale, at))
      : [-1, -1];
  const gap = scale.scaled < scale.size ? widthOf(scale) - SQUEEZED_CELLS / 2 : -1;
  return times(height, (row) =>
    runs
      .flatMap((rows) => rows[row])
      .map((cell, index) => (index === gap && cell.text === '░' ? span('…', 'dim') : cell))
      .map((cell, index) => (index >= from && index <= to ? lit(cell) : cell)),
  );
}

/** At most `height` lines, of which the last is a ruler. If they are that many, that ruler has `rule` between its labels. */
export function bar(scene: Scene, { width, height }: Size, rule: Span): Line[] {
  const { machine } = scene;
  const { heap, config } = machine;
  const parts = heap.blockCount + heap.holes.count;
  let count = 1;
  while (4 * count <= height && parts * CELLS_PER_PART > width * count) count *= 2;
  const scales = rowsOfBar(heap, config.radix, width, count);
  const thickness = Math.max(1, Math.min(THICKEST_BAR, Math.floor(height / scales.length) - 1));
  const isFull = scales.length * (thickness + 1) >= height;
  return scales.flatMap((scale, index) => {
    const filler = isFull && index === scales.length - 1 ? rule : blank(1);
    const labels = ruler(machine, scale, filler, rangeInView(scene));
    return [
      ...barRows(scene, scale, thickness),
      [...labels, ...filled(filler.text, width - labels.length, filler.role)],
    ];
  });
}
