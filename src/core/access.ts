// The CPU's side of the machine: reads and writes, through translation and down the caches.

import { type AccessKind, FETCH, READ, WRITE } from './cache/access-kind';
import { type Burst, runBurst } from './cache/burst';
import { smallestBlock } from './cache/system-config';
import { NOWHERE } from './latest-access';
import { LIMITS } from './limits';
import type { Machine } from './machine';
import { hex } from './numbers';
import type { Pager } from './paging/pager';
import { Refusal } from './refusal';
import type { Translation } from './translation';

const PIECES_IN_A_SLICE = 1024;

export function requirePaging(machine: Machine, what: string): Pager {
  if (machine.pager) return machine.pager;
  const state = machine.segments ? 'which segments have replaced' : 'which is off';
  throw new Refusal(`${what} needs paging, ${state}; turn it on with init vm.`);
}

/** Refuses an access that leaves the address space. */
export function checkAddress(machine: Machine, address: number, size: number): void {
  const space = machine.addressSpace;
  if (address >= 0 && address + size <= space) return;
  const place = machine.translation ? 'the virtual address space' : 'memory';
  const remedy = machine.pager ? 'init vm' : machine.segments ? 'init segments' : 'init memory';
  const shown = address < 0 ? `${address}` : `${address} (${hex(address)})`;
  const what = size > 1 && address < space ? `An access of ${size} B at ${shown} runs` : `Address ${shown} is`;
  throw new Refusal(`${what} outside ${place}; use 0 to ${space - 1}, or enlarge it with ${remedy}.`);
}

function smallestPiece({ translation, config }: Machine): number {
  return Math.min(translation?.pieceSize ?? LIMITS.addressSpace, smallestBlock(config));
}

/** Refuses an access, made `times` over, that would split into more pieces than one command may have. */
export function checkPieces(machine: Machine, size: number, times = 1): void {
  if (size < 1) throw new Refusal('An access takes at least 1 byte; leave the size out for 1.');
  if (Math.ceil(size / smallestPiece(machine)) * times <= LIMITS.accessesPerCommand) return;
  throw new Refusal('That is past the limit of 10^7 accesses in one command; split it, or use a trace.');
}

/** A `read`, `write` or `fetch`, checked against the address space. */
export function access(machine: Machine, address: number, size: number, kind: AccessKind): void {
  checkPieces(machine, size);
  checkAddress(machine, address, size);
  issue(machine, address, size, kind, true);
}

export const isLongAccess = (machine: Machine, size: number) => size > PIECES_IN_A_SLICE * smallestPiece(machine);

/** The same as `access`, pausing now and then with the share that is done. */
export function accessInSlices(machine: Machine, address: number, size: number, kind: AccessKind): Iterable<number> {
  checkPieces(machine, size);
  checkAddress(machine, address, size);
  return slices(machine, address, size, kind);
}

/** An access as a trace makes it: virtual while translation is on, else to any physical address. */
export function issue(machine: Machine, address: number, size: number, kind: AccessKind, inHeap: boolean): void {
  const { events, translation } = machine;
  machine.pager?.foresight.forgetString();
  if (events.listening || events.occasion !== null) carryAndTell(machine, translation, address, size, kind, inHeap);
  else carry(machine, translation, address, size, kind);
}

/** As many of a trace's accesses as can be run in one go. Returns the index of the first that was not. */
export function issueBurst(machine: Machine, burst: Burst, first: number): number {
  if (machine.translation !== null) return first;
  const next = runBurst(machine.caches, burst, first);
  if (next > first) machine.latest.note(burst.subjects[next - 1], burst.subjects[next - 1], false);
  machine.uncachedAccesses += next - first;
  machine.uncachedCycles += (next - first) * machine.caches.memoryLatency;
  return next;
}

/** Straight to L1, with any physical address. */
export function accessCache(machine: Machine, address: number, kind: AccessKind): void {
  if (address < 0) checkAddress(machine, address, 1);
  carryAndTell(machine, null, address, 1, kind, false);
}

/** One reference of a string, whose rest OPT may see. `writes` tells it which of them a protection will forbid. */
export function reference(
  machine: Machine,
  pages: readonly number[],
  position: number,
  write: boolean,
  writes: readonly boolean[] = [],
): void {
  const pager = requirePaging(machine, 'pages');
  pager.foresight.expect(pages, position, writes);
  carryAndTell(machine, pager, pages[position] * pager.pieceSize, 1, write ? WRITE : READ, false);
}

function carry(
  machine: Machine,
  translation: Translation | null,
  address: number,
  size: number,
  kind: AccessKind,
): void {
  if (translation === null) {
    machine.latest.note(address, address, false);
    countUncached(machine);
    machine.caches.access(address, size, kind);
    return;
  }
  machine.latest.note(address, NOWHERE, true);
  if (!translation.admits(address, size, kind === WRITE)) return;
  for (let at = address, end = address + size; at < end; ) {
    const next = Math.min(end, nextMultiple(at, translation.pieceSize));
    const physical = translation.translate(at, kind === WRITE);
    if (at === address) machine.latest.physical = physical;
    countUncached(machine);
    machine.caches.access(physical, next - at, kind, at > address);
    at = next;
  }
}

/** `carryAndTell`, with each piece cut again between cache blocks, where no count can tell. */
function* slices(machine: Machine, address: number, size: number, kind: AccessKind): Generator<number> {
  const { translation, latest, config } = machine;
  const block = machine.caches.firstFor(kind)?.blockSize ?? Infinity;
  const slice = PIECES_IN_A_SLICE * smallestPiece(machine);
  const stride = Math.max(PIECES_IN_A_SLICE * smallestBlock(config), block);
  machine.pager?.foresight.forgetString();
  const tellOfEnd = tellOfBeginning(machine, address, size, kind, true);
  latest.note(address, NOWHERE, translation !== null);
  const end = (translation?.admits(address, size, kind === WRITE) ?? true) ? address + size : address;
  for (let at = address, pause = address + slice; at < end; ) {
    const next = translation ? Math.min(end, nextMultiple(at, translation.pieceSize)) : end;
    const shift = (translation?.translate(at, kind === WRITE) ?? at) - at;
    if (at === address) latest.physical = at + shift;
    countUncached(machine);
    while (at < next) {
      const cut = Math.min(next, nextMultiple(at + shift, stride) - shift);
      machine.caches.access(at + shift, cut - at, kind, at > address);
      at = cut;
      if (at < pause) continue;
      pause = at + slice;
      yield (at - address) / size;
    }
  }
  tellOfEnd();
}

const nextMultiple = (after: number, of: number) => (Math.floor(after / of) + 1) * of;

function countUncached(machine: Machine): void {
  machine.uncachedAccesses++;
  machine.uncachedCycles += machine.caches.memoryLatency;
}

function carryAndTell(
  machine: Machine,
  translation: Translation | null,
  address: number,
  size: number,
  kind: AccessKind,
  inHeap: boolean,
): void {
  const tellOfEnd = tellOfBeginning(machine, address, size, kind, inHeap);
  carry(machine, translation, address, size, kind);
  tellOfEnd();
}

/** Returns what to call when the access has ended. Until then, whatever is removed is removed for it. */
function tellOfBeginning(
  machine: Machine,
  address: number,
  size: number,
  kind: AccessKind,
  inHeap: boolean,
): () => void {
  const { events, heap, caches, cycles } = machine;
  const { occasion } = events;
  const owner = inHeap ? heap.blockAt(address) : null;
  events.occasion = occasion && { step: occasion.step, access: { address, size, owner } };
  const restore = () => {
    events.occasion = occasion;
  };
  if (!events.listening) return restore;
  const freedOwner = inHeap && !owner ? heap.freedBlockAt(address) : null;
  const servedBefore = caches.served.slice();
  events.emit({
    part: 'access',
    type: 'access-began',
    address,
    size,
    write: kind === WRITE,
    fetch: kind === FETCH,
    inHeap,
    heapIsNew: heap.isNew,
    owner,
    freedOwner,
  });
  return () => {
    const deepest = caches.served.findLastIndex((count, level) => count > servedBefore[level]);
    const server = deepest === 0 ? caches.firstFor(kind) : caches.levels[deepest];
    const servedBy = deepest < 0 ? null : (server?.name ?? 'memory');
    events.emit({ part: 'access', type: 'access-ended', cycles: machine.cycles - cycles, servedBy });
    restore();
  };
}
