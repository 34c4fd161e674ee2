// The bundled lessons.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quoted, Refusal } from '../core/refusal';
import type { Demo } from '../dashboard/hosts/host';
import { nearest, squash } from '../language/words';

/** One folder up from the bundle, and two from this source file. */
const FOLDER =
  ['..', '../..'].map((up) => fileURLToPath(new URL(`${up}/demo-scripts`, import.meta.url))).find(existsSync) ??
  'demo-scripts';
const EXTENSION = '.mem';

/** The order of a course. A demo that is not named here comes last. */
const COURSE =
  'tour fits merging compaction buddy internal address locality conflict replacement writes amat paging belady clock tlb levels thrashing journey'.split(
    ' ',
  );

export function demoNames(): string[] {
  const names = readdirSync(FOLDER)
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length));
  return [...COURSE.filter((name) => names.includes(name)), ...names.filter((name) => !COURSE.includes(name)).sort()];
}

export const findDemo = (word: string) =>
  demoNames().find((name) => squash(name) === squash(word.replace(/\.mem$/, '')));

const fileOf = (name: string) => join(FOLDER, name + EXTENSION);

export function demoPath(word: string): string {
  const name = findDemo(word);
  if (name) return fileOf(name);
  const guess = nearest(word, demoNames());
  throw new Refusal(`There is no demo ${quoted(word)}; ${guess ? `did you mean ${guess}?` : 'demo alone lists them.'}`);
}

export function demos(): Demo[] {
  return demoNames().map((name) => ({ name, title: /#\s*(.*)/.exec(readFileSync(fileOf(name), 'utf8'))?.[1] ?? '' }));
}
