// Reading and writing the small text files of a class.

import { mkdirSync, writeFileSync } from 'node:fs';
import { plainText } from '../explain/plain-text';
import { type Source, Unreadable } from '../input/source';
import { linesOf, openText } from '../input/text';
import { causeOf } from './files';
import { WrongCall } from './machine-options';

const MOST_BYTES = 8 * 1024 ** 2;

/** The cause is given without the file's name. */
export class NotText extends Unreadable {}

const NOT_PLAIN = 'it is not plain text: it holds binary bytes, as a Word, Excel or zip file does';

/** However it was encoded. */
export async function linesIn(source: Source): Promise<string[]> {
  const runs: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const run of (await openText({ ...source, interactive: false })).runs) {
      runs.push(new Uint8Array(run));
      size += run.length;
      if (size > MOST_BYTES) throw new NotText('it is past the limit of 8 MiB');
    }
  } catch (error) {
    const isContent = error instanceof Unreadable && /binary|unpack/.test(error.message);
    throw isContent ? new NotText(NOT_PLAIN) : error;
  }
  const lines = linesOf(Buffer.concat(runs));
  if (/^(\{\\rtf|%PDF)/.test(lines[0] ?? '')) throw new NotText('it is rich text or PDF, not plain text');
  return lines;
}

export function onDisk<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw Object.assign(new WrongCall(`${name}: ${causeOf(error)}.`), { cause: error });
  }
}

export function makeFolder(name: string, path: string): void {
  onDisk(name, () => mkdirSync(path, { recursive: true }));
}

export function writeLines(path: string, lines: readonly string[], flag: 'w' | 'wx'): void {
  onDisk(path, () => writeFileSync(path, lines.map((line) => `${plainText(line)}\n`).join(''), { flag }));
}
