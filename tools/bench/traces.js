import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { root } from '../install.js';
import { MEMSIM } from '../terminal.js';
import { fromFourCores, LINES, withFetches, writeDinTrace, writeTrace } from './inputs.js';
import { interleaved, ms, node, peakMegabytes, row, run } from './measure.js';

const REFERENCES = 10_000_000;
const DINERO_L2 = '-l2-usize 256k -l2-ubsize 64 -l2-uassoc 8';
const dineroL1 = (type, more = '') => `-l1-${type}size 32k -l1-${type}bsize 64 -l1-${type}assoc 8 ${more}`;

const traceCall = (file, l1 = '32K:64:8', ...more) => [
  MEMSIM,
  'trace',
  file,
  '--l1',
  l1,
  '--l2',
  '256K:64:8',
  '--json',
  ...more,
];

function missesOf(call) {
  const { instructionCache, caches } = JSON.parse(node(...call).stdout);
  return [...(instructionCache ? [instructionCache] : []), ...caches].map(({ misses }) => misses);
}

function dinero(file, l1) {
  const go = () => run(process.env.DINERO, `-informat d ${l1} ${DINERO_L2}`.split(/ +/), file);
  const misses = () => [...go().stdout.matchAll(/Demand Misses\s+(\d+)/g)].map(([, count]) => Number(count));
  return { name: 'Dinero IV', go, misses };
}

function bareScript(file) {
  const go = () => node(`${root}tools/bench/baseline.js`, file);
  return { name: 'the bare script', go, misses: () => JSON.parse(go().stdout) };
}

/** A time means nothing unless both did the same work. */
function agreed(ours, theirs, name) {
  if (`${ours}` === `${theirs}`) return `both count ${ours.join(' and ')} misses`;
  throw new Error(`The misses differ: memsim has ${ours}, and ${name} ${theirs}.`);
}

async function plainRows(file, long) {
  const { DINERO } = process.env;
  const peer = DINERO ? dinero(file, dineroL1('u')) : bareScript(file);
  const agreement = agreed(missesOf(traceCall(file)), peer.misses(), peer.name);
  const times = await interleaved(15, {
    peer: () => peer.go().ms,
    ours: () => node(...traceCall(file)).ms,
    full: () => node(...traceCall(file, '32K:64:full')).ms,
  });
  for (let copy = 0; copy < 10; copy++) appendFileSync(long, readFileSync(file));
  const peaks = [file, long].map((trace) => peakMegabytes(...traceCall(trace)));
  rmSync(long);
  const detail = `${ms(times.ours)} against ${ms(times.peer)}; ${agreement}`;
  return [
    row(`10 million references, against ${peer.name}`, times.ours / times.peer, '×', DINERO ? 1 : undefined, detail),
    row('Peak memory on that trace', peaks[0], ' MB', 100, ''),
    row('Peak memory on one ten times as long', peaks[1], ' MB', 100, ''),
    row('Fully associative L1, against 8-way', times.full / times.ours, '×', 3, ms(times.full)),
  ];
}

/** The row for one call against another job, timed in turns. */
async function ratioRow(work, limit, call, against, ...remarks) {
  const times = await interleaved(7, { ours: () => node(...call).ms, theirs: () => against().ms });
  const detail = [`${ms(times.ours)} against ${ms(times.theirs)}`, ...remarks].join('; ');
  return row(work, times.ours / times.theirs, '×', limit, detail);
}

async function formatRows(din, file) {
  const rows = [];
  const misses = missesOf(traceCall(din));
  for (const [name, lineOf] of Object.entries(LINES)) {
    writeTrace(file, REFERENCES, lineOf);
    agreed(missesOf(traceCall(file)), misses, 'din');
    rows.push(
      await ratioRow(`${name} trace, against din, a record`, 1.25, traceCall(file), () => node(...traceCall(din))),
    );
  }
  return rows;
}

function prefetchRow(file) {
  writeTrace(file, REFERENCES / 2, withFetches());
  const peer = dinero(file, ['i', 'd'].map((type) => dineroL1(type, `-l1-${type}fetch t`)).join(' '));
  const level = '32K:64:8:prefetch=tagged';
  const call = traceCall(file, level, '--l1i', level);
  const agreement = agreed(missesOf(call), peer.misses(), peer.name);
  return ratioRow('Split L1 with tagged prefetching, against Dinero IV', 1.5, call, peer.go, agreement);
}

function coresRow(file, unnamed) {
  writeTrace(file, REFERENCES, fromFourCores(true));
  writeTrace(unnamed, REFERENCES, fromFourCores(false));
  const call = traceCall(file, undefined, '-c', 'init cores 4 mesi');
  return ratioRow('Four cores under MESI, against one, a reference', 2.5, call, () => node(...traceCall(unnamed)));
}

export async function traces(folder) {
  const [din, one, other] = ['10m.din', 'one.trace', 'other.trace'].map((name) => `${folder}/${name}`);
  writeDinTrace(din, REFERENCES);
  return [
    ...(await plainRows(din, one)),
    ...(await formatRows(din, one)),
    ...(process.env.DINERO ? [await prefetchRow(one)] : []),
    await coresRow(one, other),
  ];
}
