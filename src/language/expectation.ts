import type { Machine } from '../core/machine';
import { quoted, Refusal } from '../core/refusal';
import { figures, report } from '../core/report';
import { listed } from '../explain/format';
import { parseSize } from './values';
import { nearest, squash } from './words';

const LISTS = /\b(blocks|holes|pages)\b/i;

function valueAt(machine: Machine, path: string): unknown {
  const all = LISTS.test(path) ? report(machine) : figures(machine);
  let value: unknown = { ...all, ...Object.fromEntries(all.caches.map((cache) => [cache.name.toLowerCase(), cache])) };
  for (const part of path.split(/[.[\]]+/).filter(Boolean)) {
    if (value === null && /^vm/i.test(path))
      throw new Refusal(`${quoted(path)} needs paging; turn it on with init vm.`);
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (Array.isArray(value)) keys.unshift('length');
    const key = keys.find((known) => squash(known) === squash(part));
    if (key === undefined) {
      const guess = nearest(part, keys);
      const way = guess ? `did you mean ${guess}?` : `run with --json to see its keys.`;
      throw new Refusal(`The report has no ${quoted(part)} in ${quoted(path)}; ${way}`);
    }
    value = (value as Record<string, unknown>)[key];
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

export function checkExpectation(machine: Machine, path: string, written: string): void {
  const actual = valueAt(machine, path);
  if (!agrees(actual, written)) throw new Refusal(`Expected ${path} to be ${written}, but it is ${actual ?? null}.`);
}
