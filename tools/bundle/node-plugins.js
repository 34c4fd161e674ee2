// What keeps the start short: code that a run does not need is not read.

import { builtinModules, createRequire } from 'node:module';

/** The calls that never draw. `launcher.cjs` knows them by their names. */
const HEADLESS = ['./run', './trace', './study'];

/** Leaves out the code of every other call. */
export const headlessOnly = {
  name: 'headless-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/[\w-]+$/ }, ({ path, kind, importer }) => {
      const isCall = kind === 'dynamic-import' && /cli[\\/](program|[\w-]+-calls)\.ts$/.test(importer);
      return isCall && !HEADLESS.includes(path) ? { path, namespace: 'left-out' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Each of these takes milliseconds to load, and most runs use none. */
const SLOW = ['child_process', 'crypto', 'tty', 'zlib', 'readline'];

function reach(name) {
  const call = `require("node:${name}")`;
  if (!SLOW.includes(name)) return `module.exports = ${call};`;
  const getters = Object.keys(createRequire(import.meta.url)(name)).map(
    (key) => `get ${key}() { return ${call}.${key}; }`,
  );
  return `module.exports = { ${getters.join(', ')} };`;
}

/** CommonJS starts sooner than an ES module does, so Node's modules are reached by `require`, when first needed. */
export const builtins = {
  name: 'builtins',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ path, namespace }) =>
      namespace === 'builtin' ? { path, external: true } : { path: path.replace('node:', ''), namespace: 'builtin' },
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({ contents: reach(path) }));
  },
};
