import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { root } from '../install.js';
import { MEMSIM } from '../terminal.js';
import { writeDinTrace } from './inputs.js';
import { interleaved, ms, node, row, run } from './measure.js';

const DINERO_FLAGS = '-informat d -l1-usize 32k -l1-ubsize 64 -l1-uassoc 8 -l2-usize 256k -l2-ubsize 64 -l2-uassoc 8';

const traceCall = (file, ways = 8) => [MEMSIM, 'trace', file, '--l1', `32K:64:${ways}`, '--l2', '256K:64:8', '--json'];

function yardstick(file) {
  const { DINERO } = process.env;
  if (!DINERO) {
    const go = () => node(`${root}tools/bench/baseline.js`, file);
    return { name: 'the bare script', go, misses: () => JSON.parse(go().stdout) };
  }
  const go = () => run(DINERO, DINERO_FLAGS.split(' '), file);
  const misses = () => [...go().stdout.matchAll(/Demand Misses\s+(\d+)/g)].map(([, count]) => Number(count));
  return { name: 'Dinero IV', go, misses, limit: 1 };
}

const peakMegabytes = (file) =>
  (Number(node('-r', `${root}tools/bench/peak-memory.cjs`, ...traceCall(file)).stderr) * 1024) / 1e6;

export async function traces(folder) {
  const [file, long] = [`${folder}/10m.din`, `${folder}/100m.din`];
  writeDinTrace(file, 10_000_000);
  const peer = yardstick(file);
  const ours = JSON.parse(node(...traceCall(file)).stdout).caches.map(({ misses }) => misses);
  const theirs = peer.misses();
  if (`${ours}` !== `${theirs}`) throw new Error(`The misses differ: memsim has ${ours}, and ${peer.name} ${theirs}.`);
  const times = await interleaved(15, {
    peer: () => peer.go().ms,
    ours: () => node(...traceCall(file)).ms,
    full: () => node(...traceCall(file, 'full')).ms,
  });
  for (let copy = 0; copy < 10; copy++) appendFileSync(long, readFileSync(file));
  const peaks = [file, long].map(peakMegabytes);
  rmSync(long);
  return [
    row(
      `10 million references, against ${peer.name}`,
      times.ours / times.peer,
      '×',
      peer.limit,
      `${ms(times.ours)} against ${ms(times.peer)}; both count ${ours.join(' and ')} misses`,
    ),
    row('Peak memory on that trace', peaks[0], ' MB', 100, ''),
    row('Peak memory on one ten times as long', peaks[1], ' MB', 100, ''),
    row('Fully associative L1, against 8-way', times.full / times.ours, '×', 3, ms(times.full)),
  ];
}
