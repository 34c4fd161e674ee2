// Large parts of the source that most runs never call go into a file of their own, which is read at the first call.
//
//   NAME.js ──────────► NAME-shared.js      esbuild splits ES modules, and so keeps one copy of what both sides use.
//      └┄┄► NAME-late.js ──┘                `asCommonJs` then lets them reach each other by `require`.

import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from '../install.js';

export const LATE_ENTRY = 'late-entry';

const sourceOf = (path) => ['.ts', '.tsx'].map((ending) => path + ending).find(existsSync);

const EXPORTED = /^export (?:async )?(function|const|class)\*? (\w+)/gm;

function standIn(path, index, lateFile) {
  const members = [...readFileSync(sourceOf(path), 'utf8').matchAll(EXPORTED)].map(([, kind, name]) =>
    kind === 'function' ? `${name}: (...all) => late().${name}(...all)` : `get ${name}() { return late().${name}; }`,
  );
  return `let part; const late = () => (part ??= require('./${lateFile}').part${index}); module.exports = { ${members} };`;
}

/** `isEarly` says which sources are read at the start. Only they need stand-ins for the `parts`. */
export const lateModules = (lateFile, parts, isEarly) => ({
  name: 'late-modules',
  setup(bundler) {
    const paths = parts.map((part) => join(root, 'src', part));
    bundler.onResolve({ filter: new RegExp(`^${LATE_ENTRY}$`) }, ({ path }) => ({ path, namespace: LATE_ENTRY }));
    bundler.onLoad({ filter: /./, namespace: LATE_ENTRY }, () => ({
      contents: paths.map((path, index) => `export * as part${index} from ${JSON.stringify(path)};`).join(''),
      resolveDir: root,
    }));
    const names = parts.map((part) => basename(part)).join('|');
    bundler.onResolve({ filter: new RegExp(`^\\..*/(${names})$`) }, ({ path, importer }) => {
      const file = join(dirname(importer), path);
      return paths.includes(file) && isEarly(importer) ? { path: file, namespace: 'stand-in' } : undefined;
    });
    bundler.onResolve({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: standIn(path, paths.indexOf(path), lateFile),
    }));
  },
});
