// The yardstick when Dinero IV is not at hand: a bare script that can do nothing but this one job.
// It reads a din trace, and prints the misses of L1 32K:64:8 over L2 256K:64:8, LRU, write-back.

import { openSync, readSync } from 'node:fs';

const WAYS = 8;

function level(sets, below) {
  // Each set is kept most recent first. An entry is 2 × (block + 1), plus 1 if it is dirty.
  const entries = new Int32Array(sets * WAYS);
  const self = { misses: 0, access, flush };
  function access(block, write) {
    const base = (block & (sets - 1)) * WAYS;
    let way = 0;
    while (way < WAYS - 1 && entries[base + way] >> 1 !== block + 1) way++;
    let entry = entries[base + way];
    if (entry >> 1 !== block + 1) {
      self.misses++;
      below?.access(block, 0);
      if (entry & 1) below?.access((entry >> 1) - 1, 1);
      entry = 2 * (block + 1);
    }
    for (; way > 0; way--) entries[base + way] = entries[base + way - 1];
    entries[base] = entry | write;
  }
  function flush() {
    for (const entry of entries.toReversed()) if (entry & 1) below.access((entry >> 1) - 1, 1);
  }
  return self;
}

const l2 = level(512, null);
const l1 = level(64, l2);
const file = openSync(process.argv[2], 'r');
const buffer = Buffer.alloc(65536);
let [value, write] = [0, 0];

function consume(length) {
  for (let at = 0; at < length; at++) {
    const byte = buffer[at];
    if (byte > 32) value = (value << 4) | (byte < 97 ? byte - 48 : byte - 87);
    else {
      if (byte === 32) write = value;
      else l1.access(value >>> 6, write);
      value = 0;
    }
  }
}

for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) consume(length);
l1.flush();
console.log(JSON.stringify([l1.misses, l2.misses]));
