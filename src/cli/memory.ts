// V8 aborts when its heap is full, which would leave the terminal broken. Long work asks here in time.

import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MEGABYTE = 2 ** 20;
/** Above the first share of the heap, garbage is collected; if more than the second is still in use, work stops. */
const SHARE = { suspect: 0.88, full: 0.8 };

/** V8's own figure counts the young generation too, which lasting data cannot use. */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(megabytes) * MEGABYTE || 0.85 * getHeapStatistics().heap_size_limit;
}

const shareUsed = () => getHeapStatistics().used_heap_size / heapLimit();

/** Why work that takes more memory must stop, or null. */
export function memoryShortage(): string | null {
  if (shareUsed() < SHARE.suspect) return null;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  if (shareUsed() < SHARE.full) return null;
  const megabytes = Math.round(heapLimit() / MEGABYTE);
  return `Node's heap of ${megabytes} MB is nearly full; use memsim run, or NODE_OPTIONS=--max-old-space-size=${4 * megabytes}.`;
}
