import type { Machine } from '../core/machine';
import { quoted, Refusal } from '../core/refusal';
import { figures, report } from '../core/report';
import { listed } from '../explain/format';
import { parseSize } from './values';
import { nearest, squash } from './words';

const LISTS = /\b(blocks|holes|pages|program|free_?list|working_?set|table)\b/i;

/** What gives a key of the report a value, where it is null. */
const NEEDS: Readonly<Record<string, string>> = {
  vm: 'paging; turn it on with init vm',
  segments: 'segments; turn them on with init segments',
  cores: 'several cores; turn them on with init cores',
  l1i: 'an instruction cache; add one with init cache l1i',
  instructionCache: 'an instruction cache; add one with init cache l1i',
  program: 'a program; run one with program or c',
  last: 'an access before it, such as a read',
  whatif: 'a twin; start one with whatif',
};

function valuesOf(machine: Machine, path: string): object {
  const all = LISTS.test(path) ? report(machine) : figures(machine);
  const levels = Object.fromEntries(all.caches.map((cache) => [cache.name.toLowerCase(), cache]));
  return { ...all, ...levels, l1i: 'instructionCache' in all ? all.instructionCache : null };
}

function valueAt(machine: Machine, path: string, twin: Machine | null): unknown {
  let value: unknown = { ...valuesOf(machine, path), whatif: twin && valuesOf(twin, path) };
  let parent = '';
  for (const part of path.split(/[.[\]]+/).filter(Boolean)) {
    if (value === null && Object.hasOwn(NEEDS, parent)) throw new Refusal(`${quoted(path)} needs ${NEEDS[parent]}.`);
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (Array.isArray(value)) keys.unshift('length');
    const key = keys.find((known) => squash(known) === squash(part));
    if (key === undefined) {
      const guess = nearest(part, keys);
      const way = guess ? `did you mean ${guess}?` : `run with --json to see its keys.`;
      throw new Refusal(`The report has no ${quoted(part)} in ${quoted(path)}; ${way}`);
    }
    value = (value as Record<string, unknown>)[key];
    parent = key;
  }
  if (typeof value !== 'object' || value === null) return value;
  const examples = Object.keys(value)
    .slice(0, 3)
    .map((key) => `${path}.${key}`);
  throw new Refusal(
    `${quoted(path)} is not one value; try ${listed([...examples, ...(Array.isArray(value) ? [`${path}.length`] : [])], 'or')}.`,
  );
}

function agrees(actual: unknown, written: string): boolean {
  if (typeof actual !== 'number') return squash(String(actual ?? null)) === squash(written.replaceAll('"', ''));
  const [, number, decimals = '', percent] = /^(\d*(?:\.(\d+))?)(%?)$/.exec(written) ?? [];
  if (!number || (decimals === '' && !percent)) return actual === parseSize(written, 'expected value');
  return Math.abs(actual * (percent ? 100 : 1) - Number(number)) <= 0.5 * 10 ** -decimals.length + 1e-12;
}

export function checkExpectation(machine: Machine, path: string, written: string, twin: Machine | null = null): void {
  const actual = valueAt(machine, path, twin);
  if (!agrees(actual, written)) throw new Refusal(`Expected ${path} to be ${written}, but it is ${actual ?? null}.`);
}
