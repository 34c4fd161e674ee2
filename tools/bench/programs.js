import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { MEMSIM } from '../terminal.js';
import { matrixProduct } from './inputs.js';
import { interleaved, ms, node, peakMegabytes, row, run } from './measure.js';

const isInstalled = (program) => spawnSync(program, ['--version']).status === 0;

function compiledAndGround(file) {
  const caches = ['--cache-sim=yes', '--D1=32768,8,64', '--LL=262144,8,64', `--cachegrind-out-file=${file}.out`];
  const compiling = run('gcc', ['-O0', file, '-o', `${file}.bin`]);
  const grinding = run('valgrind', ['--tool=cachegrind', ...caches, `${file}.bin`]);
  return { ms: compiling.ms + grinding.ms, stdout: grinding.stdout };
}

export async function programs(folder) {
  const file = `${folder}/product.c`;
  writeFileSync(file, matrixProduct(200));
  const call = [MEMSIM, 'run', file, '--l1', '32K:64:8', '--l2', '256K:64:8', '--json'];
  const memory = row('Peak memory on a 200×200 product in C', peakMegabytes(...call), ' MB', 150, '');
  if (!isInstalled('gcc') || !isInstalled('valgrind'))
    return [{ ...memory, detail: 'not timed: needs gcc and valgrind' }];
  const { output, accesses } = JSON.parse(node(...call).stdout).program;
  const theirs = compiledAndGround(file).stdout;
  if (output !== theirs) throw new Error(`The products differ: memsim prints ${output}, and gcc's build ${theirs}.`);
  const times = await interleaved(7, { ours: () => node(...call).ms, theirs: () => compiledAndGround(file).ms });
  const detail = `${ms(times.ours)} against ${ms(times.theirs)}; ${accesses.toLocaleString('en')} accesses`;
  return [memory, row('That product, against gcc -O0 and cachegrind', times.ours / times.theirs, '×', 5, detail)];
}
