// What the bundle needs changed in its libraries, and in how it reaches Node's own modules.

import { readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { INK_TABLE, withImports } from './ink-table-imports.js';

const standIn = (name) => fileURLToPath(new URL(`stand-ins/${name}`, import.meta.url));

export const libraries = {
  name: 'libraries',
  setup(bundler) {
    bundler.onLoad({ filter: INK_TABLE }, ({ path }) => ({ contents: withImports(readFileSync(path, 'utf8')) }));
    bundler.onLoad({ filter: /ink[\\/]build[\\/]devtools\.js$/ }, () => ({ contents: '' }));
    bundler.onResolve({ filter: /^\.\/(output|measure-text|sanitize-ansi|wrap-text)\.js$/ }, ({ path, importer }) =>
      /node_modules[\\/]ink[\\/]/.test(importer) ? { path: standIn(path) } : undefined,
    );
    bundler.onResolve({ filter: /^string-width$/ }, ({ kind }) =>
      kind === 'import-statement' ? { path: standIn('string-width.js') } : undefined,
    );
  },
};

/** Leaves out the commands that can open the dashboard. */
export const headlessOnly = {
  name: 'headless-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(open|frame|quiz)$/ }, ({ path }) => ({ path, namespace: 'left-out' }));
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Each of these takes milliseconds to load, and most runs use none. */
const SLOW = ['child_process', 'tty', 'zlib', 'readline'];

function reach(name) {
  const call = `require("node:${name}")`;
  if (!SLOW.includes(name)) return `module.exports = ${call};`;
  const getters = Object.keys(createRequire(import.meta.url)(name)).map(
    (key) => `get ${key}() { return ${call}.${key}; }`,
  );
  return `module.exports = { ${getters.join(', ')} };`;
}

/** A script that V8 can cache has no `import`, so Node's modules are reached by `require`, when first needed. */
export const builtins = {
  name: 'builtins',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ path, namespace }) =>
      namespace === 'builtin' ? { path, external: true } : { path: path.replace('node:', ''), namespace: 'builtin' },
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({ contents: reach(path) }));
  },
};
