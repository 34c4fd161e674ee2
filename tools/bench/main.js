// `npm run bench [-- PART...]`: prints a Markdown table, and ends with 1 if a figure is past its limit.

import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkpoints } from './checkpoints.js';
import { keys, startUp } from './dashboard.js';
import { heap } from './heap.js';
import { programs } from './programs.js';
import { sweep } from './sweep.js';
import { traces } from './traces.js';

// Node reads these certificates at every start, which would flatter each ratio to a bare start.
delete process.env.NODE_EXTRA_CA_CERTS;

const PARTS = { traces, sweep, programs, checkpoints, heap, start: startUp, keys };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}, not ${unknown}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'memsim-bench-'));
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${process.platform}, Node ${process.version}\n`);
console.log('| Work | Measured | Limit | Detail |\n| --- | --- | --- | --- |');
try {
  for (const name of wanted) {
    for (const { work, value, unit, limit, detail } of await PARTS[name](folder)) {
      const isPast = value > limit;
      if (isPast) process.exitCode = 1;
      const measured = `${value.toFixed({ '×': 2, ' ms': 1 }[unit] ?? 0)}${unit}${isPast ? ', PAST THE LIMIT' : ''}`;
      console.log(`| ${work} | ${measured} | ${limit ? limit + unit : 'none'} | ${detail} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
