// Bundles memsim into dist/.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { root } from '../install.js';
import { DEFINITIONS, libraries } from './libraries.js';
import { builtins, headlessOnly } from './node-plugins.js';
import { notices } from './notices.js';

function bundle(...plugins) {
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    // Only this format allows Yoga's top-level await. That ends up inside a function, and the result is CommonJS.
    format: 'esm',
    platform: 'node',
    target: 'node20',
    minifySyntax: true,
    minifyWhitespace: true,
    minifyIdentifiers: !process.env.KEEP_NAMES,
    metafile: true,
    write: false,
    define: { ...DEFINITIONS, 'import.meta.url': '__url' },
    banner: { js: '"use strict"; const __url = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [libraries, builtins, ...plugins],
  });
}

export async function build() {
  const [whole, headless] = await Promise.all([bundle(), bundle(headlessOnly)]);
  const write = (name, text, mode) => writeFileSync(`${root}dist/${name}`, text, { mode });
  rmSync(`${root}dist`, { recursive: true, force: true });
  mkdirSync(`${root}dist`);
  write('package.json', '{ "type": "commonjs" }\n');
  write('whole.js', whole.outputFiles[0].text);
  write('headless.js', headless.outputFiles[0].text);
  write('NOTICES.txt', notices(Object.keys(whole.metafile.inputs)));
  write('memsim.js', readFileSync(`${root}tools/bundle/launcher.cjs`), 0o755);
}
