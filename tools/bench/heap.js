import { writeFileSync } from 'node:fs';
import { MEMSIM } from '../terminal.js';
import { heapLines } from './inputs.js';
import { interleaved, node, row } from './measure.js';

const OPERATIONS = 1_000_000;
const ROUNDS = 5;
const ON_LISTS = ['first_fit', 'best_fit', 'worst_fit', 'next_fit', 'segregated'];

/** Slabs are large enough for every request of the workload to take a slot. */
const HEAPS = [
  ...['address', 'lifo', 'fifo'].flatMap((order) =>
    ON_LISTS.map((allocator) => ({ name: `${allocator}, ${order}`, allocator, setting: `free-list ${order}` })),
  ),
  { name: 'buddy', allocator: 'buddy', setting: 'min-block 1' },
  { name: 'slab', allocator: 'slab', setting: 'slab-size 4K' },
];

const rate = (time) => (Math.round(OPERATIONS / time) * 1000).toLocaleString('en-US');

/** The time of an operation leaves out start-up and the filling of the heap, which are timed apart. */
export async function heap(folder) {
  const scripts = { few: [5000, OPERATIONS], fewFill: [5000, 0], many: [50_000, OPERATIONS], manyFill: [50_000, 0] };
  for (const [name, sizes] of Object.entries(scripts))
    writeFileSync(`${folder}/${name}.mem`, heapLines(...sizes).join('\n'));
  const rows = [];
  for (const { name, allocator, setting } of HEAPS) {
    const setUp = ['-c', `init memory 4G ${allocator}`, '-c', `set ${setting}`];
    const job = (script) => () => node(MEMSIM, 'run', '--quiet', ...setUp, `${folder}/${script}.mem`).ms;
    const times = await interleaved(
      ROUNDS,
      Object.fromEntries(Object.keys(scripts).map((script) => [script, job(script)])),
    );
    const [few, many] = [times.few - times.fewFill, times.many - times.manyFill];
    const detail = `${rate(many)} against ${rate(few)} operations a second`;
    rows.push(row(`${name}, 50,000 live blocks against 5,000`, many / few, '×', 1.5, detail));
  }
  return rows;
}
