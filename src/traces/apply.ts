// What each kind of record does to the machine.

import { checkAddress, checkPieces, issue, requirePaging } from '../core/access';
import { free, malloc, realloc } from '../core/allocation';
import { bindName, findBlock } from '../core/blocks';
import { type AccessKind, READ } from '../core/cache/access-kind';
import { flush, invalidate, writeBackBlock } from '../core/cache/upkeep';
import { FAILED } from '../core/directory';
import type { Machine } from '../core/machine';
import { checkPage } from '../core/paging/given';
import { Refusal } from '../core/refusal';
import { CLEAN, DROP, FREE, INSTRUCTION, PAGE_READ, PAGE_WRITE, REALLOC, WRITE } from './batch';

const ADDRESS_LIMIT = 2 ** 53;
/** No access this small can split into too many pieces. */
const SMALL_ACCESS = 4096;

export function applyRecord(machine: Machine, kind: number, subject: number, size: number): void {
  if (kind <= INSTRUCTION) {
    if (size < 1 || size > SMALL_ACCESS || size > ADDRESS_LIMIT - subject) checkSize(machine, subject, size);
    if (machine.translation !== null) checkAddress(machine, subject, size);
    issue(machine, subject, size, kind as AccessKind, false);
  } else if (kind === CLEAN || kind === DROP) {
    applyUpkeep(machine, kind, subject, size);
  } else if (kind >= PAGE_READ) {
    applyReference(machine, subject, kind === PAGE_WRITE);
  } else {
    applyHeapRecord(machine, kind, subject, size);
  }
}

function checkSize(machine: Machine, address: number, size: number): void {
  if (size < 1) throw new Refusal('An access takes at least 1 byte, and this one has size 0.');
  if (size > ADDRESS_LIMIT - address) throw new Refusal('This access reaches 2^53, past the limit of an address.');
  checkPieces(machine, size);
}

function applyReference(machine: Machine, page: number, write: boolean): void {
  const pager = requirePaging(machine, 'A reference string');
  checkPage(pager, page);
  issue(machine, page * pager.config.pageSize, 1, write ? WRITE : READ, false);
}

function applyUpkeep(machine: Machine, kind: number, address: number, size: number): void {
  const { caches, translation } = machine;
  const cause = { reason: 'trace', subject: 0 } as const;
  if (size === 0) {
    if (kind === CLEAN) flush(caches);
    else invalidate(caches, { address: 0, size: ADDRESS_LIMIT }, cause);
    return;
  }
  const byte = { address, size: 1 };
  for (const physical of translation?.residentParts(byte) ?? [byte]) {
    if (kind === CLEAN) writeBackBlock(caches, physical.address);
    else invalidate(caches, physical, cause);
  }
}

/** The trace's block 7 goes by the name t7, unless a live block of the user's has that name. */
function nameFor(machine: Machine, traceId: number, lastId: number | undefined): string | undefined {
  const { directory, heap, heaps } = machine;
  const name = `t${traceId}`;
  const holder = directory.idOf(name, heap);
  if (holder === undefined || holder === FAILED || holder === lastId) return name;
  return [...heaps.values()].some((one) => findBlock(machine, holder, one)) ? undefined : name;
}

/** A trace has ids of its own, so that a failed request leaves later ones alone. */
function applyHeapRecord(machine: Machine, kind: number, traceId: number, size: number): void {
  const { traceBlocks } = machine.directory;
  const id = traceBlocks.get(traceId);
  const live = id !== undefined && id !== FAILED && findBlock(machine, id) !== null;
  if (kind === FREE) {
    if (live) free(machine, { id });
    else if (id === undefined) throw new Refusal(`Id ${traceId} is freed, but was never allocated.`);
    else if (id !== FAILED) throw new Refusal(`Id ${traceId} is already freed, so this is a double free.`);
  } else if (kind === REALLOC && live && size > 0) {
    realloc(machine, { id }, size);
  } else {
    if (kind === REALLOC && live) free(machine, { id });
    const name = nameFor(machine, traceId, id);
    if (size === 0 && name) bindName(machine, name, FAILED);
    const block = size > 0 ? malloc(machine, size, name) : null;
    traceBlocks.set(traceId, block?.id ?? FAILED);
  }
}
