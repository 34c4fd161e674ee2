#!/usr/bin/env node
// Becomes dist/memsim.js. Reading the whole bundle takes longer than a short run does, so the commonest calls have
// smaller bundles of their own.

// From Node 22.8 on.
require('node:module').enableCompileCache?.();

const [first = ''] = process.argv.slice(2);
const isHeadless = /^(run|trace|compare|sweep)$/.test(first);
const opensDashboard = () => /^(|demo|[^-].*\..*)$/.test(first) && process.stdout.isTTY;

require(isHeadless ? './headless.js' : opensDashboard() ? './dashboard.js' : './whole.js');
