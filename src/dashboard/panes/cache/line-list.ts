import type { CacheLevel } from '../../../core/cache/level';
import { grouped } from '../../../explain/format';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { fit, type Size, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { rangeText } from '../../state/selection';
import { headings, pointer } from '../pane';
import { spotInView } from './cursor';
import { factsOf, lineCell } from './line-cell';
import { marksOf } from './marks';
import { type Drawn, widthsIn } from './set-grid';

/** Zoomed, a cache of so few lines gives each a row. */
export const isListed = (caches: readonly CacheLevel[]) => caches.length === 1 && caches[0].sets * caches[0].ways <= 8;

/** One row a line, with its bytes' addresses, age and uses. */
export function lineList(scene: Scene, cache: CacheLevel, { width, height }: Size): Drawn {
  const { machine } = scene;
  const marks = marksOf(scene, cache);
  const target = spotInView(scene, cache);
  const window = windowOn(target.set * cache.ways + target.way, cache.sets * cache.ways, height - 1);
  const spots = times(window.count, (row) => window.first + row).map((at) => ({
    cache,
    set: Math.floor(at / cache.ways),
    way: at % cache.ways,
  }));
  const facts = spots.map((spot) => factsOf(scene, spot));
  const byteWidth = 3 * Math.max(0, ...facts.map(({ line }) => line?.bytes?.length ?? 0));
  const cellWidth = Math.min(
    width - 10,
    widthsIn(machine, cache).wanted + byteWidth + (machine.heap.isNew || width < 60 ? 0 : 5),
  );
  const labels = spots.map(({ set, way }, row) => ({
    cells: [
      pointer(facts[row].mark !== undefined || (marks.lines.size === 0 && marks.sets.has(set))),
      span(way === 0 || row === 0 ? `${set}` : '', 'dim'),
      span(`${way}`, 'dim'),
    ],
  }));
  const left = columns([headings(' ', 'set', 'way'), ...labels], 'lrr');
  const cells = [[span(machine.heap.isNew ? 'tag' : 'line', 'dim')], ...facts.map((each) => lineCell(each, cellWidth))];
  const particulars = (withRange: boolean) => [
    headings(withRange ? (machine.translation ? 'physical' : 'holds') : '', 'age', 'idle', 'uses'),
    ...facts.map(({ line }) => ({
      cells: (line
        ? [withRange ? rangeText(machine, line) : '', ...[line.age, line.idle, line.uses].map(grouped)]
        : []
      ).map((text) => span(text)),
    })),
  ];
  const spare = width - widest(left) - cellWidth - 1;
  const right = [true, false]
    .map((withRange) => columns(particulars(withRange), 'lrrr'))
    .find((each) => widest(each) <= spare);
  const lines = left.map((label, row) => [...label, span(' '), ...fit(cells[row], cellWidth), ...(right?.[row] ?? [])]);
  return { lines, more: hidden(window) };
}
