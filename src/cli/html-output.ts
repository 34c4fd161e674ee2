// Where `share` and `handout` write.

import { parse } from 'node:path';
import { Refusal } from '../core/refusal';
import { grouped } from '../explain/format';
import type { Script } from '../timeline/script';
import { actionOf } from '../timeline/track';
import { STDIN } from './files';
import { createHost } from './host';
import { WrongCall } from './machine-options';
import { print, printError, printRaw } from './output';

/** Checked before any work is done. The extension also keeps a slip from replacing the lesson itself. */
export function htmlFileFor(output: string | undefined, lesson: string, suffix = ''): string {
  const file = output ?? `${lesson === STDIN ? 'lesson' : parse(lesson).name}${suffix}.html`;
  if (file === STDIN || /\.html?$/i.test(file)) return file;
  const hint = /\.pdf$/i.test(file) ? ' A browser prints that to PDF.' : '';
  throw new WrongCall(`This writes HTML, so -o takes a name that ends in .html, not ${file}.${hint}`);
}

const MOST_WARNINGS = 10;

/** A line that is no command would reach the whole class. It is no error, since a lesson may mean to show one. */
export function warnOfSlips({ name, lines }: Script): void {
  let warnings = 0;
  for (const line of lines) {
    const action = actionOf(line);
    if (action instanceof Refusal && warnings++ < MOST_WARNINGS)
      printError(`${name}:${line.line}: warning: ${action.message}`);
  }
}

export function writeHtml(file: string, html: string, holding: string): void {
  if (file === STDIN) printRaw(html);
  else {
    createHost().write(file, html);
    print([`Wrote ${file} (${grouped(Math.ceil(Buffer.byteLength(html) / 1000))} kB), with ${holding}.`]);
  }
}
