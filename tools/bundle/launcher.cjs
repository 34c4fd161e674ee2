#!/usr/bin/env node
// Becomes dist/memsim.js. Reading the whole bundle takes longer than a short run does, so the commonest calls have
// smaller bundles of their own.

// From Node 22.8 on. Older ones are spared the module's loading.
if (Number.parseInt(process.versions.node, 10) >= 22) require('node:module').enableCompileCache?.();

const [first = ''] = process.argv.slice(2);
const isHeadless = /^(run|trace|compare|sweep)$/.test(first);
const opensDashboard = () => /^(|demo|[^-].*\..*)$/.test(first) && process.stdout.isTTY;

// With nothing else to wait for, Node lets V8 finish optimising Yoga before it gives the dashboard a turn.
if (!isHeadless) setTimeout(() => {}, 1000);

require(isHeadless ? './headless.js' : opensDashboard() ? './dashboard.js' : './whole.js');
