import type { Machine } from '../../../core/machine';
import { endOf } from '../../../core/numbers';
import { bytes, percent, roughBytes } from '../../../explain/format';
import { borderRole, Frame, inside } from '../../chrome/frame';
import { beside, stack, times, widest } from '../../drawing/arrange';
import { plotOverTime } from '../../drawing/charts';
import { blank, type Line, type Size, type Span, span } from '../../drawing/line';
import { type Scene, seriesOf } from '../../state/scene';
import type { Cursor } from '../../state/view';
import { atRow, type Move, type Pane, type PaneProps } from '../pane';
import { barCells, lit } from './bar';
import { blockList } from './block-list';
import { ruler } from './ruler';
import { cellOf, scaleOf } from './scale';
import { partAt, selectPart } from './selection';

function status({ heap }: Machine): string[] {
  const external = percent(heap.externalFragmentation);
  const internal = roughBytes(heap.used - heap.requested);
  const used = `used ${roughBytes(heap.used)} of ${roughBytes(heap.size)}`;
  const figures = `${used} · external ${external} · internal ${internal}`;
  return [`${figures} · largest hole ${bytes(heap.holes.largest)}`, figures, `${used} · external ${external}`, used];
}

/** The bar over several rows, each followed by its ruler. */
function map({ machine, highlights, selection }: Scene, width: number, rows: number, filler: Span): Line[] {
  const scale = scaleOf(machine.heap, width * rows);
  const marked = selection ? selection.virtual : highlights.range;
  const selected = selection?.virtual && selection.virtual.address < machine.heap.size ? selection.virtual : null;
  const [from, to] = selected ? [cellOf(scale, selected.address), cellOf(scale, endOf(selected) - 1)] : [-1, -1];
  const cells = barCells(machine.heap, scale, width).map((cell, index) =>
    index >= from && index <= to ? lit(cell) : cell,
  );
  return times(rows, (row) => [
    cells.slice(row * width, (row + 1) * width),
    ruler(machine, scale, { first: row * width, width, filler: row === rows - 1 ? filler : blank(1), marked }),
  ]).flat();
}

function details(scene: Scene, { width, height }: Size): Line[] {
  const list = blockList(scene, height, true);
  const room = { width: width - widest(list) - 4, height: height >= 10 ? Math.floor(height / 2) : height };
  const plots = [
    plotOverTime('external fragmentation', seriesOf(scene, 'external'), room, 'bad'),
    plotOverTime('internal fragmentation', seriesOf(scene, 'internal'), room, 'warn'),
  ];
  return beside([list, stack(plots, height)]);
}

function View({ scene, slot }: PaneProps) {
  const { width, height } = inside(slot);
  const { machine } = scene;
  const frame = {
    slot,
    title: 'Memory',
    status: status(machine),
    details: machine.heaps.size > 1 ? [`of process ${machine.process}`] : [],
  };
  if (slot.zoomed) {
    const bars = map(scene, width, height >= 24 ? 4 : height >= 12 ? 2 : 1, blank(1));
    return <Frame {...frame} lines={[...bars, ...details(scene, { width, height: height - bars.length })]} />;
  }
  // The last ruler lies in the bottom border, which leaves a row more for the log.
  const lines = map(scene, width, Math.ceil(height / 2), span('─', borderRole(slot)));
  return <Frame {...frame} lines={lines.slice(0, -1)} footer={lines.at(-1)} />;
}

/** The cursor's row is an address. It goes from one block or hole to the next. */
export function moveByPart({ machine: { heap } }: Scene, cursor: Cursor, { down, right }: Move): Cursor {
  const part = partAt(heap, cursor.row);
  const next = part && partAt(heap, down + right > 0 ? endOf(part) : part.address - 1);
  return next ? atRow(next.address) : cursor;
}

export const memoryPane = {
  id: 'memory',
  title: 'Memory',
  digit: 1,
  View,
  matters: ({ runs }) => runs.some(({ heap }) => heap.allocations + heap.failures > 0),
  needs: () => ({
    least: { width: 30, height: 1 },
    most: { width: Infinity, height: 7 },
    rowsAt: () => 1,
    isBanner: true,
  }),
  shows: (event) => event.type === 'allocated' || event.type === 'resized' || event.type === 'block-moved',
  settings: ({ heap }) => heap,
  home: ({ highlights: { range }, machine }) => atRow(range && range.address < machine.heap.size ? range.address : 0),
  move: moveByPart,
  select: ({ machine }, cursor) => selectPart(machine, cursor.row),
} satisfies Pane;
