import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { root } from '../install.js';

export const median = (values) => values.toSorted((one, other) => one - other)[Math.floor(values.length / 2)];

/** Runs each job in turn, round after round, so that a busy spell slows all alike. Returns their medians. */
export async function interleaved(rounds, jobs) {
  const samples = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) samples[name].push(await job());
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
}

/** Runs a whole process, and returns its wall time in milliseconds and its output. */
export function run(program, args, inputFile) {
  const input = inputFile ? openSync(inputFile, 'r') : 'ignore';
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { stdio: [input, 'pipe', 'pipe'], encoding: 'utf8' });
  const ms = performance.now() - began;
  if (inputFile) closeSync(input);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}: ${stderr}`);
  return { ms, stdout, stderr };
}

export const node = (...args) => run(process.execPath, args);

export const PEAK = ['-r', `${root}tools/bench/peak-memory.cjs`];

export const peakMegabytes = (...args) => (Number(node(...PEAK, ...args).stderr) * 1024) / 1e6;

/** One row of the results. A ratio or size must be at most `limit`. */
export const row = (work, value, unit, limit, detail) => ({ work, value, unit, limit, detail });

export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
