import { MEMSIM } from '../terminal.js';
import { writeDinTrace } from './inputs.js';
import { interleaved, ms, node, row, run } from './measure.js';

const SIZES = [2, 4, 8, 16, 32, 64, 128, 256];
const LOWER_LEVELS = '-l2-usize 256k -l2-ubsize 64 -l2-uassoc 8 -l3-usize 8m -l3-ubsize 64 -l3-uassoc 16';

/** The L1 misses at each size, and the time for all of them. */
function separateRuns(file, isDesktop) {
  const { DINERO } = process.env;
  const runs = SIZES.map((size) => {
    if (DINERO) {
      const flags = `-informat d -l1-usize ${size}k -l1-ubsize 64 -l1-uassoc 8 ${isDesktop ? LOWER_LEVELS : ''}`;
      const { ms, stdout } = run(DINERO, flags.trim().split(' '), file);
      return { ms, misses: Number(/Demand Misses\s+(\d+)/.exec(stdout)[1]) };
    }
    const machine = isDesktop ? ['-c', `init cache l1 ${size}K 64 8`] : ['--l1', `${size}K:64:8`];
    const { ms, stdout } = node(MEMSIM, 'trace', file, ...machine, '--json');
    return { ms, misses: JSON.parse(stdout).caches[0].misses };
  });
  return { ms: runs.reduce((sum, each) => sum + each.ms, 0), misses: runs.map(({ misses }) => misses) };
}

async function against(file, isDesktop) {
  const { DINERO } = process.env;
  const sweep = () =>
    node(MEMSIM, 'sweep', 'size', '2K..256K', file, ...(isDesktop ? [] : ['--l1', '32K:64:8']), '--json');
  const ours = JSON.parse(sweep().stdout).points.map(({ misses }) => misses);
  const theirs = separateRuns(file, isDesktop).misses;
  if (`${ours}` !== `${theirs}`)
    throw new Error(`The misses differ: the sweep has ${ours}, and separate runs ${theirs}.`);
  const times = await interleaved(3, { peer: () => separateRuns(file, isDesktop).ms, ours: () => sweep().ms });
  return row(
    `A sweep of 8 sizes over 5 million references, ${isDesktop ? 'three levels' : 'one level'}, against 8 runs of ${DINERO ? 'Dinero IV' : 'memsim trace'}`,
    times.ours / times.peer,
    '×',
    DINERO ? 0.5 : undefined,
    `${ms(times.ours)} against ${ms(times.peer)}; the misses agree at every size`,
  );
}

export async function sweep(folder) {
  const file = `${folder}/5m.din`;
  writeDinTrace(file, 5_000_000);
  return [await against(file, false), await against(file, true)];
}
