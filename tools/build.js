// Bundles memsim into dist/. Unbundled, the first frame takes twice as long.

import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { INK_TABLE, withImports } from './ink-table-imports.js';
import { root } from './install.js';
import { notices } from './notices.js';

const workarounds = {
  name: 'workarounds',
  setup(bundler) {
    bundler.onLoad({ filter: INK_TABLE }, ({ path }) => ({ contents: withImports(readFileSync(path, 'utf8')) }));
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
  },
};

export async function build() {
  rmSync(`${root}dist`, { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: { memsim: 'src/cli/main.ts' },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    metafile: true,
    minifySyntax: true,
    define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
    banner: { js: 'import { createRequire as __cr } from "node:module"; const require = __cr(import.meta.url);' },
    plugins: [workarounds],
  });
  writeFileSync(`${root}dist/NOTICES.txt`, notices(Object.keys(metafile.inputs)));
  chmodSync(`${root}dist/memsim.js`, 0o755);
}
