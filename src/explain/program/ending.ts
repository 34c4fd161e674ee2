// What a headless run prints when a program is over.

import type { AccessCounts, ProgramReport } from '../../core/program-state';
import { aligned, grouped, percent } from '../format';
import { leakSentence } from './words';

function table(title: string, rows: ReadonlyArray<readonly [string, AccessCounts]>, hasCache: boolean): string[] {
  const cells = ([name, { reads, writes, misses }]: (typeof rows)[number]) => [
    name,
    grouped(reads),
    grouped(writes),
    ...(hasCache ? [grouped(misses), reads + writes === 0 ? '-' : percent(misses / (reads + writes), 1)] : []),
  ];
  return aligned([[title, 'reads', 'writes', ...(hasCache ? ['L1 misses', 'miss rate'] : [])], ...rows.map(cells)]);
}

export const outputLines = (output: string) => (output === '' ? [] : output.replace(/\n$/, '').split('\n'));

/** Tabs become blanks, since no control character reaches the terminal. */
export const withoutTabs = (line: string, width = 8) =>
  line.split('\t').reduce((done, piece) => done.padEnd((Math.floor(done.length / width) + 1) * width) + piece);

/** A stop that is an error goes to standard error instead. */
export function endingLines(
  { output, arrays, lines, leaks, stop }: ProgramReport,
  hasCache: boolean,
  showsStop: boolean,
): string[] {
  const sum = (key: keyof AccessCounts) => arrays.reduce((total, array) => total + array[key], 0);
  const total = { reads: sum('reads'), writes: sum('writes'), misses: sum('misses') };
  const byArray = arrays.map((array) => [array.name, array] as const);
  const byLine = lines.map((line) => [`${line.file}:${line.line}`, line] as const);
  const parts = [
    outputLines(output).map((line) => withoutTabs(line)),
    lines.length > 0
      ? table('array', [...byArray, ['total', total]], hasCache)
      : ['The program made no access to memory.'],
    lines.length > 0 ? table('line', byLine, hasCache) : [],
    leaks.map(leakSentence),
    stop && showsStop ? [stop] : [],
  ];
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index > 0 ? ['', ...part] : part));
}
