import { writeFileSync } from 'node:fs';
import { MEMSIM } from '../terminal.js';
import { heapLines } from './inputs.js';
import { interleaved, node, row } from './measure.js';

const OPERATIONS = 1_000_000;
const ALLOCATORS = ['first_fit', 'best_fit', 'worst_fit', 'next_fit', 'buddy'];

/** The time of an operation leaves out start-up and the filling of the heap, which are timed apart. */
export async function heap(folder) {
  const scripts = { few: [5000, OPERATIONS], fewFill: [5000, 0], many: [50_000, OPERATIONS], manyFill: [50_000, 0] };
  for (const [name, sizes] of Object.entries(scripts))
    writeFileSync(`${folder}/${name}.mem`, heapLines(...sizes).join('\n'));
  const rows = [];
  for (const allocator of ALLOCATORS) {
    const job = (name) => () =>
      node(MEMSIM, 'run', '--quiet', '-c', `init memory 4G ${allocator}`, `${folder}/${name}.mem`).ms;
    const times = await interleaved(9, Object.fromEntries(Object.keys(scripts).map((name) => [name, job(name)])));
    const [few, many] = [times.few - times.fewFill, times.many - times.manyFill];
    const rate = (time) => `${Math.round(OPERATIONS / time)},000`.replace(/^(\d)(\d{3}),/, '$1,$2,');
    rows.push(
      row(
        `${allocator}, 50,000 live blocks against 5,000`,
        many / few,
        '×',
        1.5,
        `${rate(many)} against ${rate(few)} operations a second`,
      ),
    );
  }
  return rows;
}
