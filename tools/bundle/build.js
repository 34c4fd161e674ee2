// Bundles memsim into dist/.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { root } from '../install.js';
import { BROWSER_GLOBALS, withoutNode } from './browser-plugins.js';
import { asCommonJs } from './common-js.js';
import { declarations } from './declarations.js';
import { LATE_ENTRY, lateModules } from './late-modules.js';
import { LATE_IN_DASHBOARD, LATE_WHEN_HEADLESS } from './late-parts.js';
import { DEFINITIONS, libraries } from './libraries.js';
import { onlyCalls, required, SET_APART } from './node-plugins.js';
import { notices } from './notices.js';

const MAIN = 'src/cli/main.ts';

/** `entries` are by the names of their files. Returns the files, and the sources that went into them. */
async function bundle(entries, options, finish = (code) => code) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: entries,
    outdir: 'dist',
    bundle: true,
    // Only this format allows Yoga's top-level await.
    format: 'esm',
    minifySyntax: true,
    minifyWhitespace: !process.env.KEEP_NAMES,
    minifyIdentifiers: !process.env.KEEP_NAMES,
    // NOTICES.txt has them.
    legalComments: 'none',
    metafile: true,
    write: false,
    ...options,
  });
  const files = outputFiles.map(({ path, text }) => [basename(path), finish(text)]);
  return { files, inputs: Object.keys(metafile.inputs) };
}

const forNode = (...plugins) => ({
  platform: 'node',
  target: 'node20',
  define: { ...DEFINITIONS, 'import.meta.url': '__meta.url' },
  inject: [`${root}tools/bundle/lazy-segmenter.js`],
  plugins: [libraries, required(Object.keys(SET_APART)), ...plugins],
});

/** The program for some of its calls, quick to start. */
async function quickBundle(name, calls, lateParts) {
  const optionsWith = (isEarly) => forNode(onlyCalls(...calls), lateModules(`${name}-late.js`, lateParts, isEarly));
  const { inputs } = await bundle(
    { [name]: MAIN },
    optionsWith(() => true),
  );
  const early = new Set(inputs.map((input) => join(root, input)));
  const options = optionsWith((source) => early.has(source));
  const entries = { [name]: MAIN, [`${name}-late`]: LATE_ENTRY };
  return bundle(entries, { ...options, splitting: true, chunkNames: `${name}-shared` }, asCommonJs);
}

const FOR_BROWSER = {
  platform: 'browser',
  target: 'es2023',
  define: { ...DEFINITIONS, global: 'globalThis' },
  inject: [BROWSER_GLOBALS],
  loader: { '.css': 'text' },
  plugins: [libraries, withoutNode],
};

/** Node prints the line from which an uncaught error was thrown, so the library's must be short. */
const READABLE = { minifyWhitespace: false, minifyIdentifiers: false };

export async function build() {
  const [types, ...bundles] = await Promise.all([
    declarations(),
    bundle({ whole: MAIN }, forNode(), asCommonJs),
    quickBundle('headless', ['./run', './trace', './study'], LATE_WHEN_HEADLESS),
    quickBundle('dashboard', ['./open'], LATE_IN_DASHBOARD),
    bundle(Object.fromEntries(Object.entries(SET_APART).map(([name, file]) => [file, name])), {
      platform: 'node',
      format: 'cjs',
      plugins: [required([])],
    }),
    // What needs nothing of Node runs in both.
    bundle({ library: 'src/library/index.ts' }, { ...FOR_BROWSER, ...READABLE, outExtension: { '.js': '.mjs' } }),
    bundle(
      { page: 'src/dashboard/hosts/page/dom/main.ts' },
      { ...FOR_BROWSER, outExtension: { '.js': '.js.gz' } },
      gzipSync,
    ),
  ]);
  const write = (name, text, mode) => writeFileSync(`${root}dist/${name}`, text, { mode });
  rmSync(`${root}dist`, { recursive: true, force: true });
  mkdirSync(`${root}dist`);
  write('package.json', '{ "type": "commonjs" }\n');
  for (const [name, contents] of bundles.flatMap(({ files }) => files)) write(name, contents);
  write('library.d.mts', types);
  write('NOTICES.txt', notices(bundles.flatMap(({ inputs }) => inputs)));
  write('memsim.js', readFileSync(`${root}tools/bundle/launcher.cjs`), 0o755);
}
