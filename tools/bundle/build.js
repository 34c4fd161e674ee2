// Bundles memsim into dist/.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { root } from '../install.js';
import { BROWSER_GLOBALS, withoutNode } from './browser-plugins.js';
import { declarations } from './declarations.js';
import { DEFINITIONS, libraries } from './libraries.js';
import { builtins, headlessOnly, SET_APART, setApart } from './node-plugins.js';
import { notices } from './notices.js';

async function bundle(entry, options) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    // Only this format allows Yoga's top-level await.
    format: 'esm',
    minifySyntax: true,
    minifyWhitespace: !process.env.KEEP_NAMES,
    minifyIdentifiers: !process.env.KEEP_NAMES,
    metafile: true,
    write: false,
    ...options,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Every `await` ends up inside a function, and the result is CommonJS. */
const forNode = (...plugins) => ({
  platform: 'node',
  target: 'node20',
  define: { ...DEFINITIONS, 'import.meta.url': '__url' },
  banner: { js: '"use strict"; const __url = require("node:url").pathToFileURL(__filename).href;' },
  plugins: [libraries, builtins, setApart, ...plugins],
});

const FOR_BROWSER = {
  platform: 'browser',
  target: 'es2023',
  define: { ...DEFINITIONS, global: 'globalThis' },
  inject: [BROWSER_GLOBALS],
  loader: { '.css': 'text' },
  legalComments: 'none',
  plugins: [libraries, withoutNode],
};

const BUNDLES = {
  'whole.js': ['src/cli/main.ts', forNode()],
  'headless.js': ['src/cli/main.ts', forNode(headlessOnly)],
  // What needs nothing of Node runs in both.
  'library.mjs': ['src/library/index.ts', FOR_BROWSER],
  'page.js.gz': ['src/dashboard/hosts/page/dom/main.ts', FOR_BROWSER],
  ...Object.fromEntries(
    Object.entries(SET_APART).map(([name, file]) => [file, [name, { platform: 'node', format: 'cjs' }]]),
  ),
};

export async function build() {
  const [types, ...built] = await Promise.all([
    declarations(),
    ...Object.entries(BUNDLES).map(async ([name, [entry, options]]) => ({ name, ...(await bundle(entry, options)) })),
  ]);
  const write = (name, text, mode) => writeFileSync(`${root}dist/${name}`, text, { mode });
  rmSync(`${root}dist`, { recursive: true, force: true });
  mkdirSync(`${root}dist`);
  write('package.json', '{ "type": "commonjs" }\n');
  for (const { name, code } of built) write(name, name.endsWith('.gz') ? gzipSync(code) : code);
  write('library.d.mts', types);
  write('NOTICES.txt', notices(built.flatMap(({ inputs }) => inputs)));
  write('memsim.js', readFileSync(`${root}tools/bundle/launcher.cjs`), 0o755);
}
