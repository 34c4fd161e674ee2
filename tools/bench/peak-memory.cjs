// Loaded before a measured program, to tell its peak resident memory in KiB as it ends.
const { existsSync, readFileSync, writeSync } = require('node:fs');

// On Linux, maxRSS starts from the parent's peak.
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

process.on('exit', () => writeSync(2, `${peak()}`));
