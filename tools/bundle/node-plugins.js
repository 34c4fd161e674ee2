// What keeps the start short: code that a run does not need is not read, and the rest is read once.

import { readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';

const LATE_IMPORT = /(?<!typeof )\bimport\('(\.[^']+)'\)/g;

/**
 * Leaves out the code of every other call, and imports the rest at the top. esbuild wraps all that is imported late
 * in functions, which V8 must read twice.
 */
export const onlyCalls = (...calls) => ({
  name: 'only-calls',
  setup(bundler) {
    bundler.onLoad({ filter: /src[\\/]cli[\\/][\w-]+\.ts$/ }, ({ path }) => {
      const listsCalls = /[\\/](main|program|[\w-]+-calls)\.ts$/.test(path);
      const imports = [];
      const body = readFileSync(path, 'utf8').replace(LATE_IMPORT, (_, file) => {
        if (listsCalls && !calls.includes(file)) return 'Promise.reject()';
        imports.push(`import * as late${imports.length} from '${file}';`);
        return `Promise.resolve(late${imports.length - 1})`;
      });
      return { contents: imports.join('') + body, loader: 'ts' };
    });
  },
});

/** Large packages that not every run needs, and the file of its own that each gets. */
export const SET_APART = { '@lezer/cpp': 'c-parser', 'cli-progress': 'progress-bar', commander: 'commander' };

/** Each of these takes milliseconds to load, and most runs use none. */
const SLOW = ['child_process', 'crypto', 'os', 'readline', 'timers/promises', 'tty', 'v8', 'zlib'];

const isLate = (name) => SLOW.includes(name) || name in SET_APART;

const placeOf = (name) => (SET_APART[name] ? `./${SET_APART[name]}.js` : `node:${name}`);

function reach(name) {
  const call = `require("${placeOf(name)}")`;
  if (!isLate(name)) return `module.exports = ${call};`;
  const getters = Object.keys(createRequire(import.meta.url)(name)).map(
    (key) => `get ${key}() { return ${call}.${key}; }`,
  );
  return `module.exports = { ${getters.join(', ')} };`;
}

/** CommonJS starts sooner than an ES module does, so these modules are reached by `require`, when first needed. */
export const required = (names) => ({
  name: 'required',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'required' }, ({ path }) => ({ path, external: true }));
    const filter = new RegExp(`^(node:)?(${[...builtinModules, ...names].join('|')})$`);
    bundler.onResolve({ filter }, ({ path, kind }) => {
      const name = path.replace('node:', '');
      // A dynamic import is late enough already, and `asCommonJs` makes a plain one cheaper than a stand-in is.
      const isDirect = kind === 'dynamic-import' || (kind === 'import-statement' && !isLate(name));
      return isDirect
        ? { path: placeOf(name), external: true, sideEffects: false }
        : { path: name, namespace: 'required' };
    });
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({ contents: reach(path) }));
  },
});
