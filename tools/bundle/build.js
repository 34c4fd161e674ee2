// Bundles memsim into dist/.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { root } from '../install.js';
import { notices } from './notices.js';
import { builtins, headlessOnly, libraries } from './plugins.js';

/** One for each bundle: what they run is what gets cached. */
const WARM_UPS = ['frame tour --step 12', 'run demo-scripts/journey.mem'];

function bundle(...plugins) {
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    // Only this format allows Yoga's top-level await, which ends up inside a function.
    format: 'esm',
    platform: 'node',
    target: 'node20',
    minifySyntax: true,
    minifyWhitespace: true,
    minifyIdentifiers: !process.env.KEEP_NAMES,
    metafile: true,
    write: false,
    define: {
      // React's development build keeps every frame.
      'process.env.NODE_ENV': '"production"',
      'process.env.DEV': '"false"',
      'import.meta.url': '__url',
      // Given `fetch`, Yoga loads a whole HTTP client to read its own data URL.
      fetch: 'undefined',
    },
    banner: {
      js: '(function (require, __file) { "use strict"; const __url = require("node:url").pathToFileURL(__file).href;',
    },
    footer: { js: '})' },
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
  for (const call of WARM_UPS) {
    spawnSync(process.execPath, [`${root}tools/bundle/keep-compiled-code.cjs`, ...call.split(' ')], {
      cwd: root,
      stdio: 'ignore',
    });
  }
}
