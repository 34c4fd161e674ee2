#!/usr/bin/env node
// What npm puts on the path. npm 12 links a clone without running `prepare`, and links no command whose file is
// missing. So this file is not built, and it builds the rest on first use.

const program = `${__dirname}/../dist/memsim.js`;

if (!require('node:fs').existsSync(program)) {
  const prepare = [`${__dirname}/../tools/prepare.js`];
  const { status } = require('node:child_process').spawnSync(process.execPath, prepare, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(2);
}
require(program);
