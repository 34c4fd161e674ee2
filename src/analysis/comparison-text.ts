import type { Heap } from '../core/heap/heap';
import { aligned, bytes, counted, grouped, percent } from '../explain/format';
import type { Column, ComparisonResult } from './compare';
import type { Room, StudyText } from './study-text';

export const BEST_MARK = '*';
const NAME_WIDTH = 12;
const NARROWEST_BAR = 12;

/** Linear, and on one scale for every allocator, so that the bars can be compared by eye. */
function bar(heap: Heap, extent: number, width: number): string {
  const cells = Math.min(width, extent);
  return Array.from({ length: cells }, (_, cell) => {
    const [start, end] = [cell, cell + 1].map((edge) => Math.floor((edge * extent) / cells));
    if (start >= heap.size) return '';
    const stop = Math.min(end, heap.size);
    const free = heap.holes.freeBytesBetween(start, stop);
    return free === 0 ? '▇' : free === stop - start ? '·' : '▃';
  }).join('');
}

/** A bar for each variant, which is empty for one that is not legal, and their key. */
function bars({ variants }: ComparisonResult, width: number): { drawn: string[]; key: string } {
  const legal = variants.filter(({ problem }) => problem === null);
  const size = Math.max(...legal.map(({ heap }) => heap.size));
  const reached = Math.max(1, ...legal.map(({ heap }) => heap.counts.highestAddress));
  const extent = reached * 4 < size ? reached : size;
  const scale = extent === size ? `all ${bytes(size)}` : `the first ${bytes(extent)}`;
  const drawn = variants.map(({ problem, heap }) => (problem === null ? bar(heap, extent, width) : ''));
  return { drawn, key: `▇ used, ▃ partly, · free; ${scale}` };
}

function barsAbove(result: ComparisonResult, width: number): string[] {
  const { drawn, key } = bars(result, width - NAME_WIDTH);
  const rows = result.variants.flatMap(({ name, problem }, index) => (problem === null ? [[name, drawn[index]]] : []));
  return [...aligned([...rows, ['', key]], 2), ''];
}

function remarks({ variants }: ComparisonResult): string[] {
  const hasOpt = variants.some(({ name }) => name === 'opt');
  const skips = variants.filter(({ skipped }) => skipped > 0).map(({ name, skipped }) => `${name} ${grouped(skipped)}`);
  const notes = variants.flatMap(({ name, problem, refused }) => {
    if (problem) return [`${name}: ${problem}`];
    const [first] = refused;
    const others = refused.length > 1 ? ` (and ${counted(refused.length - 1, 'more line')})` : '';
    return first
      ? [`${name} refused ${first.line > 0 ? `line ${first.line}` : 'a line'}${others}: ${first.message}`]
      : [];
  });
  return [
    `${BEST_MARK} marks the best of each column.${hasOpt ? ' OPT sees the whole run ahead.' : ''}`,
    ...(skips.length > 0 ? [`Lines skipped, as their block's malloc failed: ${skips.join(', ')}.`] : []),
    ...notes,
  ];
}

export function comparisonText(result: ComparisonResult, { width, height }: Room): StudyText {
  const { columns, variants, best, subject } = result;
  const rows = variants.map(({ name, values }) => [
    name,
    ...columns.map(({ isShare }, column) => {
      const value = values[column];
      if (value === undefined) return '- ';
      return (isShare ? percent(value, 1) : grouped(value)) + (value === best[column] ? BEST_MARK : ' ');
    }),
  ]);
  const titled = (title: (column: Column) => string) => ['', ...columns.map((column) => `${title(column)} `)];
  const [full, short] = [titled(({ title }) => title), titled(({ title, short }) => short ?? title)];
  const widthUnder = (titles: string[]) => Math.max(...aligned([titles, ...rows]).map(({ length }) => length));
  const labels = variants.map(({ problem, label }) => (problem === null ? label : undefined));
  const above = subject === 'allocators' ? barsAbove(result, width) : [];
  const below = remarks(result);

  const barsStart = widthUnder(short) + 2;
  if (
    above.length > 0 &&
    above.length + 1 + rows.length + below.length > height &&
    width - barsStart >= NARROWEST_BAR
  ) {
    const { drawn, key } = bars(result, width - barsStart);
    const beside = aligned([short, ...rows]).map((row, index) => row.padEnd(barsStart) + ['heap', ...drawn][index]);
    return { lines: [...beside, key, ...below], labels: [undefined, ...labels] };
  }
  const titles = widthUnder(full) <= width ? full : short;
  return {
    lines: [...above, ...aligned([titles, ...rows]), ...below],
    labels: [...above.map(() => undefined), undefined, ...labels],
    table: { titles, rows, firstLine: above.length },
  };
}
