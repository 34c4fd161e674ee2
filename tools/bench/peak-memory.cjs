// Loaded before a measured program, to tell its peak resident memory in KiB as it ends.
process.on('exit', () => require('node:fs').writeSync(2, `${process.resourceUsage().maxRSS}`));
