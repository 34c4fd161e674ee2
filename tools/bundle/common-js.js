// Only ES modules allow Yoga's top-level `await`, and only they can be split. But CommonJS starts sooner.

/** Its parts: the name of the default or of the whole, the names in braces, and the file. */
const IMPORT =
  /\bimport\s*(?:(?:\*\s*as\s+)?([\w$]+)\s*,?\s*)?(?:\{([^{}]*)\})?\s*(?:from\s*)?("(?:\.\/[\w-]+\.js|node:[\w/]+)");/g;
const EXPORT = /export\s*\{([^}]*)\};\s*$/;

/** Imports become constants, which are as quick to use as the file's own. */
function required(_, whole, names, file) {
  const targets = [whole, names && `{${names.replaceAll(' as ', ':')}}`].filter(Boolean);
  return targets.map((target) => `const ${target} = require(${file});`).join('') || `require(${file});`;
}

/** esbuild leaves patterns as they are written, and one wide character doubles the room that V8 takes for a file. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function asCommonJs(chunk) {
  const body = inAscii(chunk)
    .replace(IMPORT, required)
    .replace(EXPORT, (_, names) => `module.exports = {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`);
  const url = 'const __meta = { get url() { return require("node:url").pathToFileURL(__filename).href; } };';
  return `"use strict"; ${url} ${EXPORT.test(chunk) ? body : `(async function () {${body}})();`}`;
}
