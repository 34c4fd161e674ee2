// The bundled lessons.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inCourseOrder } from '../dashboard/hosts/course';
import { demoAmong, demoNamed } from '../dashboard/hosts/demo-names';
import type { Demo } from '../dashboard/hosts/host';

/** One folder up from the bundle, and two from this source file. */
const FOLDER =
  ['..', '../..'].map((up) => fileURLToPath(new URL(`${up}/demo-scripts`, import.meta.url))).find(existsSync) ??
  'demo-scripts';
const EXTENSION = '.mem';

export function demoNames(): string[] {
  const names = readdirSync(FOLDER)
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length));
  return inCourseOrder(names);
}

export const findDemo = (word: string) => demoAmong(demoNames(), word);

const fileOf = (name: string) => join(FOLDER, name + EXTENSION);

export const demoPath = (word: string) => fileOf(demoNamed(demoNames(), word));

export function demos(): Demo[] {
  return demoNames().map((name) => ({ name, title: /#\s*(.*)/.exec(readFileSync(fileOf(name), 'utf8'))?.[1] ?? '' }));
}
