import type { Heap } from '../core/heap/heap';
import { aligned, bytes, counted, grouped, percent } from '../explain/format';
import type { Column, ComparisonResult } from './compare';

export const BEST_MARK = '*';
const NAME_WIDTH = 12;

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

function bars({ variants }: ComparisonResult, width: number): string[] {
  const legal = variants.filter(({ problem }) => problem === null);
  const size = Math.max(...legal.map(({ heap }) => heap.size));
  const reached = Math.max(1, ...legal.map(({ heap }) => heap.counts.highestAddress));
  const extent = reached * 4 < size ? reached : size;
  const scale = extent === size ? `all ${bytes(size)}` : `the first ${bytes(extent)}`;
  const rows = legal.map(({ name, heap }) => [name, bar(heap, extent, width - NAME_WIDTH)]);
  return [...aligned([...rows, ['', `▇ used, ▃ partly, · free; ${scale}`]], 2), ''];
}

export function comparisonLines(result: ComparisonResult, width: number): string[] {
  const { columns, variants, best, subject } = result;
  const rows = variants.map(({ name, values }) => [
    name,
    ...columns.map(({ isShare }, column) => {
      const value = values[column];
      if (value === undefined) return '- ';
      return (isShare ? percent(value, 1) : grouped(value)) + (value === best[column] ? BEST_MARK : ' ');
    }),
  ]);
  const notes = variants.flatMap(({ name, problem, refused }) => {
    if (problem) return [`${name}: ${problem}`];
    const [first] = refused;
    const others = refused.length > 1 ? ` (and ${counted(refused.length - 1, 'more line')})` : '';
    return first
      ? [`${name} refused ${first.line > 0 ? `line ${first.line}` : 'a line'}${others}: ${first.message}`]
      : [];
  });
  const skips = variants.filter(({ skipped }) => skipped > 0).map(({ name, skipped }) => `${name} ${grouped(skipped)}`);
  const table = (title: (column: Column) => string) =>
    aligned([['', ...columns.map((column) => `${title(column)} `)], ...rows]);
  const full = table(({ title }) => title);
  return [
    ...(subject === 'allocators' ? bars(result, width) : []),
    ...(full.every((line) => line.length <= width) ? full : table(({ title, short }) => short ?? title)),
    `${BEST_MARK} marks the best of each column.${subject === 'paging' ? ' OPT sees the whole run ahead.' : ''}`,
    ...(skips.length > 0 ? [`Lines skipped, as their block's malloc failed: ${skips.join(', ')}.`] : []),
    ...notes,
  ];
}
