// The tests draw with Ink as it ships. Vitest runs `setup` first, and takes these packages from its output.

import * as esbuild from 'esbuild';
import { root } from '../install.js';
import { DEFINITIONS, libraries } from './libraries.js';

const PACKAGES = [
  '@alcalzone/ansi-tokenize',
  'ink',
  'ink-table',
  'ink-testing-library',
  'ink-text-input',
  'string-width',
  'wrap-ansi',
];
const FOLDER = `${root}node_modules/.cache/memsim`;

export const aliases = PACKAGES.map((name) => ({
  find: new RegExp(`^${name}$`),
  replacement: `${FOLDER}/${name}.mjs`,
}));

export async function setup() {
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(PACKAGES.map((name) => [name, name])),
    outdir: FOLDER,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    // The source imports these too, and must meet the same copies.
    external: ['react', 'chalk'],
    define: DEFINITIONS,
    banner: {
      js: 'import { createRequire as requirer } from "node:module"; const require = requirer(import.meta.url);',
    },
    plugins: [libraries],
  });
}
