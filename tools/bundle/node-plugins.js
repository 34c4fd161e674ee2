// What keeps the start short: code that a run does not need is not read.

import { readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';

/** The calls that never draw. `launcher.cjs` knows them by their names. */
const HEADLESS = ['./run', './trace', './study'];

const LATE_IMPORT = /(?<!typeof )\bimport\('(\.[^']+)'\)/g;

/**
 * Leaves out the code of every other call, and imports the rest at the top. esbuild wraps all that is imported late
 * in functions, which V8 must read twice.
 */
export const headlessOnly = {
  name: 'headless-only',
  setup(bundler) {
    bundler.onLoad({ filter: /src[\\/]cli[\\/][\w-]+\.ts$/ }, ({ path }) => {
      const listsCalls = /[\\/](program|[\w-]+-calls)\.ts$/.test(path);
      const imports = [];
      const body = readFileSync(path, 'utf8').replace(LATE_IMPORT, (_, file) => {
        if (listsCalls && !HEADLESS.includes(file)) return 'Promise.reject()';
        imports.push(`import * as late${imports.length} from '${file}';`);
        return `Promise.resolve(late${imports.length - 1})`;
      });
      return { contents: imports.join('') + body, loader: 'ts' };
    });
  },
};

/** Large packages that few runs need, and the file of its own that each gets. */
export const SET_APART = { '@lezer/cpp': 'c-parser.js', 'cli-progress': 'progress-bar.js' };

export const setApart = {
  name: 'set-apart',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${Object.keys(SET_APART).join('|')})$`) }, ({ path }) => ({
      path: `./${SET_APART[path]}`,
      external: true,
    }));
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
