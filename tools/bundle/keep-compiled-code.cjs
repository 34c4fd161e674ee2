// Runs memsim with the given arguments, then saves the code that V8 compiled for it.

const { writeFileSync } = require('node:fs');

const { script, cache } = require(`${__dirname}/../../dist/memsim.js`);
process.on('exit', () => writeFileSync(cache, script.createCachedData()));
