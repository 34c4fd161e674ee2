#!/usr/bin/env node
// Becomes dist/memsim.js. Reading the whole bundle takes longer than a short run does, so the calls that never
// draw have a small bundle of their own.

// From Node 22.8 on.
require('node:module').enableCompileCache?.();

require(/^(run|trace|compare|sweep)$/.test(process.argv[2]) ? './headless.js' : './whole.js');
