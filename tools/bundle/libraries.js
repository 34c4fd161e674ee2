// How Ink and its libraries are bundled: for the terminal, for the page, and for the tests.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../install.js';
import { INK_TABLE, withImports } from './ink-table-imports.js';

const FOLDER = `${root}tools/bundle/fast-paths`;

/**
 * A fast path gives exactly what its original gives, and hands it whatever is not the common case. It reaches the
 * original, and the files beside that, as `original:NAME`.
 */
const FAST_PATHS = [
  { file: 'older-string-width.js', imported: 'string-width', by: /[\\/]wrap-ansi[\\/]/ },
  { file: 'string-width.js', imported: 'string-width', by: /^/ },
  { file: 'measure-text.js', imported: './measure-text.js', by: /[\\/]ink[\\/]build[\\/]/ },
  { file: 'sanitize-ansi.js', imported: './sanitize-ansi.js', by: /[\\/]ink[\\/]build[\\/]/ },
  { file: 'tokenize.js', imported: './tokenize.js', by: /[\\/]ansi-tokenize[\\/]/ },
  { file: 'styled-chars.js', imported: './styledChars.js', by: /[\\/]ansi-tokenize[\\/]/ },
];

function addFastPath(bundler, { file, imported, by }) {
  const filter = new RegExp(`^${imported.replaceAll('.', '\\.')}$`);
  bundler.onResolve({ filter }, async ({ path, importer, resolveDir, kind, pluginData }) => {
    if (pluginData === 'original' || kind === 'require-call' || !by.test(importer)) return undefined;
    const original = await bundler.resolve(path, { resolveDir, kind, pluginData: 'original' });
    return { path: original.path, namespace: 'fast-path', pluginData: file };
  });
}

export const libraries = {
  name: 'libraries',
  setup(bundler) {
    // Ink's link to React's developer tools is never followed, and needs a package that is not installed.
    bundler.onResolve({ filter: /^\.\/devtools\.js$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: INK_TABLE }, ({ path }) => ({ contents: withImports(readFileSync(path, 'utf8')) }));
    for (const fastPath of FAST_PATHS) addFastPath(bundler, fastPath);
    bundler.onLoad({ filter: /./, namespace: 'fast-path' }, ({ pluginData: file }) => ({
      contents: readFileSync(join(FOLDER, file)),
      resolveDir: FOLDER,
    }));
    bundler.onResolve({ filter: /^original:/ }, ({ path, importer }) => ({
      path: join(dirname(importer), path.replace('original:', '')),
    }));
  },
};

export const DEFINITIONS = {
  // React's development build keeps every frame.
  'process.env.NODE_ENV': '"production"',
  'process.env.DEV': '"false"',
  // Given `fetch`, Yoga loads a whole HTTP client to read its own data URL.
  fetch: 'undefined',
};
