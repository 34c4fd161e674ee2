// The CPU's side of the machine: reads and writes, through paging and down the caches.

import { type Burst, runBurst } from './cache/burst';
import { LIMITS } from './limits';
import type { Machine } from './machine';
import { hex } from './numbers';
import type { Pager } from './paging/pager';
import { Refusal } from './refusal';

const NO_PAGES: readonly number[] = [];

export function requirePaging(machine: Machine, what: string): Pager {
  if (machine.pager) return machine.pager;
  throw new Refusal(`${what} needs paging, which is off; turn it on with init vm.`);
}

/** Refuses an access that leaves the address space. */
export function checkAddress(machine: Machine, address: number, size: number): void {
  const space = machine.addressSpace;
  if (address >= 0 && address + size <= space) return;
  const place = machine.pager ? 'the virtual address space' : 'memory';
  const remedy = machine.pager ? 'init vm' : 'init memory';
  const shown = address < 0 ? `${address}` : `${address} (${hex(address)})`;
  const what = size > 1 && address < space ? `An access of ${size} B at ${shown} runs` : `Address ${shown} is`;
  throw new Refusal(`${what} outside ${place}; use 0 to ${space - 1}, or enlarge it with ${remedy}.`);
}

/** Refuses an access, made `times` over, that would split into more pieces than one command may have. */
export function checkPieces(machine: Machine, size: number, times = 1): void {
  if (size < 1) throw new Refusal('An access takes at least 1 byte; leave the size out for 1.');
  const { caches, paging } = machine.config;
  const smallest = Math.min(paging?.pageSize ?? size, ...caches.map((cache) => cache.blockSize));
  if (Math.ceil(size / smallest) * times <= LIMITS.accessesPerCommand) return;
  throw new Refusal('That is past the limit of 10^7 accesses in one command; split it, or use a trace.');
}

/** A `read` or `write`, checked against the address space. */
export function access(machine: Machine, address: number, size: number, write: boolean): void {
  checkPieces(machine, size);
  checkAddress(machine, address, size);
  issue(machine, address, size, write, true);
}

/** An access as a trace makes it: virtual while paging is on, else to any physical address. */
export function issue(machine: Machine, address: number, size: number, write: boolean, inHeap: boolean): void {
  const { pager } = machine;
  if (pager?.foresight.knowsFuture) pager.foresight.expect(pager.frames, pager.table, NO_PAGES, 0);
  if (machine.events.listening) tellOfAccess(machine, pager, address, size, write, inHeap);
  else carry(machine, pager, address, size, write);
}

/** As many of a trace's accesses as can be run in one go. Returns the index of the first that was not. */
export function issueBurst(machine: Machine, burst: Burst, first: number): number {
  if (machine.pager !== null) return first;
  const next = runBurst(machine.caches, burst, first);
  machine.uncachedAccesses += next - first;
  machine.uncachedCycles += (next - first) * machine.caches.memoryLatency;
  return next;
}

/** Straight to L1, with any physical address. */
export function accessCache(machine: Machine, address: number, write: boolean): void {
  if (address < 0) checkAddress(machine, address, 1);
  tellOfAccess(machine, null, address, 1, write, false);
}

/** One reference of a string, whose rest OPT may see. */
export function reference(machine: Machine, pages: readonly number[], position: number, write: boolean): void {
  const pager = requirePaging(machine, 'pages');
  pager.foresight.expect(pager.frames, pager.table, pages, position);
  tellOfAccess(machine, pager, pages[position] * pager.config.pageSize, 1, write, false);
}

function carry(machine: Machine, pager: Pager | null, address: number, size: number, write: boolean): void {
  if (pager === null) {
    sendToCaches(machine, address, size, write);
    return;
  }
  const { pageSize } = pager.config;
  for (let at = address, end = address + size; at < end; ) {
    const next = Math.min(end, (Math.floor(at / pageSize) + 1) * pageSize);
    sendToCaches(machine, pager.translate(at, write), next - at, write);
    at = next;
  }
}

function sendToCaches(machine: Machine, physical: number, size: number, write: boolean): void {
  machine.uncachedAccesses++;
  machine.uncachedCycles += machine.caches.memoryLatency;
  machine.caches.access(physical, size, write);
}

function tellOfAccess(
  machine: Machine,
  pager: Pager | null,
  address: number,
  size: number,
  write: boolean,
  inHeap: boolean,
): void {
  const { events, heap, caches, cycles } = machine;
  const owner = inHeap ? heap.blockAt(address) : null;
  const freedOwner = inHeap && !owner ? heap.freedBlockAt(address) : null;
  const heapIsNew = heap.counts.allocations === 0;
  const servedBefore = caches.served.slice();
  events.emit({ part: 'access', type: 'access-began', address, size, write, inHeap, heapIsNew, owner, freedOwner });
  carry(machine, pager, address, size, write);
  const deepest = caches.served.findLastIndex((count, level) => count > servedBefore[level]);
  const servedBy = caches.levels[deepest]?.name ?? 'memory';
  events.emit({ part: 'access', type: 'access-ended', cycles: machine.cycles - cycles, servedBy });
}
