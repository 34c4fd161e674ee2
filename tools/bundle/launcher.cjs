#!/usr/bin/env node
// Becomes dist/memsim.js. Reading and compiling the whole bundle takes longer than a short run does. So the
// commands that never draw have a small bundle of their own, and the build keeps V8's compiled code for
// both. Another version of Node rejects that code, and compiles as usual.

const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');

const bundle = /^(run|trace|compare|sweep)$/.test(process.argv[2]) ? 'headless' : 'whole';
const [filename, cache] = [`${__dirname}/${bundle}.js`, `${__dirname}/${bundle}.cache`];
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

module.exports = { script, cache };
script.runInThisContext()(require, filename);
