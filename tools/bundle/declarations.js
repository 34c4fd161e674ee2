// The library's type declarations, as the compiler writes them.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { root } from '../install.js';

/** `src/library/tsconfig.json` names this folder. */
const EMITTED = `${root}node_modules/.cache/memsim-types/src/library`;

/** One file that imports nothing: the entry's declarations, with the shapes in place of their import. */
export async function declarations() {
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src/library'], { cwd: root });
  const [entry, shapes] = ['index', 'shapes'].map((name) => readFileSync(`${EMITTED}/${name}.d.ts`, 'utf8'));
  return entry.replace(/^.* from '\.\/shapes';\n/gm, '') + shapes;
}
