// Large parts of the source that most runs never call go into a file of their own, which is read at the first call.
//
//   NAME.js ──────────► NAME-shared.js      esbuild splits ES modules, and so keeps one copy of what both sides use.
//      └┄┄► NAME-late.js ──┘                `asCommonJs` then lets them reach each other by `require`.

import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from '../install.js';

/** Their exports must be used only inside functions, or every run reads the late file after all. */
const LATE = ['src/language/program-change', 'src/analysis/study', 'src/exercises/setter'].map((path) =>
  join(root, path),
);

export const LATE_ENTRY = 'late-entry';

const exportsOf = (path) => readFileSync(`${path}.ts`, 'utf8').match(/(?<=^export (async )?(function\*?|const) )\w+/gm);

function standIn(path, lateFile) {
  const getters = exportsOf(path).map(
    (name) => `get ${name}() { return (late ??= require('./${lateFile}')).${name}; }`,
  );
  return `let late; module.exports = { ${getters.join(', ')} };`;
}

export const lateModules = (lateFile) => ({
  name: 'late-modules',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${LATE_ENTRY}$`) }, ({ path }) => ({ path, namespace: LATE_ENTRY }));
    bundler.onLoad({ filter: /./, namespace: LATE_ENTRY }, () => ({
      contents: LATE.map((path) => `export * from ${JSON.stringify(path)};`).join(''),
      resolveDir: root,
    }));
    const names = LATE.map((path) => basename(path)).join('|');
    bundler.onResolve({ filter: new RegExp(`^\\..*/(${names})$`) }, ({ path, importer }) => {
      const file = join(dirname(importer), path);
      return LATE.includes(file) ? { path: file, namespace: 'stand-in' } : undefined;
    });
    bundler.onResolve({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: standIn(path, lateFile) }));
  },
});

const IMPORT = /import\s*(?:\{([^}]*)\}\s*from\s*)?("\.\/[\w-]+\.js");/g;
const EXPORT = /export\s*\{([^}]*)\};\s*$/;

/** Imports become constants, which are as quick to use as the file's own. Yoga's `await` needs a function around it. */
export function asCommonJs(chunk) {
  const body = chunk
    .replace(IMPORT, (_, names = '', file) => `const {${names.replaceAll(' as ', ':')}} = require(${file});`)
    .replace(EXPORT, (_, names) => `module.exports = {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`);
  const url = 'const __url = require("node:url").pathToFileURL(__filename).href;';
  return `"use strict"; ${url} ${EXPORT.test(chunk) ? body : `(async function () {${body}})();`}`;
}
