// Making and freeing blocks, and moving bytes between them.

import { PROGRAM_LIMITS } from '../limits';
import { Fault } from './fault';
import { badAccess, checkFreeable } from './faults';
import type { Host } from './host';
import { Field, READ_ONLY, TEMPORARY } from './memory';
import type { State } from './state';
import { FRAME_SIZE, type Side } from './thread';

export interface Pointer {
  readonly offset: number;
  readonly handle: number;
}

const NULL: Pointer = { offset: 0, handle: 0 };

/** A request to the allocator takes about as long as this many operations, and counts so towards the limit. */
const ALLOCATOR_OPERATIONS = 25;

function countStep(state: State): void {
  state.stepsLeft--;
  state.operationsLeft -= ALLOCATOR_OPERATIONS;
}

function create(state: State, size: number, { address, id }: { address: number; id: number }, array: number): Pointer {
  if (size > PROGRAM_LIMITS.blockBytes) throw new Fault('This block is past the limit of 2 GiB; make it smaller.');
  return { offset: 0, handle: state.memory.create(size, address, id, array, state.site) };
}

function allocate(state: State, host: Host, size: number, array: number): Pointer {
  const placed = host.allocate(size, array, state.site);
  countStep(state);
  return placed ? create(state, size, placed, array) : NULL;
}

function release(state: State, host: Host, handle: number): void {
  const { memory } = state;
  if (memory.field(handle, Field.Address) >= 0) {
    host.release(memory.field(handle, Field.Id), memory.field(handle, Field.Array), state.site);
    countStep(state);
  }
  memory.destroy(handle, state.site);
}

/** A variable's block. Level 0 is that of globals, which never go. */
export function declare(state: State, host: Host, size: number, array: number, level: number): Pointer {
  const { thread, program } = state;
  const { name } = program.arrays[array];
  if (size < 0) throw new Fault(`The length of ${name} is negative; give it one of 1 or more.`);
  const pointer = allocate(state, host, size, array);
  if (pointer === NULL) {
    throw new Fault(
      `${name} needs ${size} B, and the heap has no room for it; enlarge the heap, as with init memory 1G.`,
    );
  }
  if (level > 0) thread.locals.push({ handle: pointer.handle, depth: thread.depth, level, pc: thread.pc });
  return pointer;
}

/** A loop's condition may come round many times in one scope, and gets the same bytes each time. */
export function temporary(state: State, size: number, level: number): Pointer {
  const { thread, memory } = state;
  const { locals, depth, pc } = thread;
  for (let index = locals.length - 1; index >= 0 && locals[index].depth === depth; index--) {
    const { handle } = locals[index];
    if (locals[index].pc !== pc) continue;
    memory.pages.fill(memory.field(handle, Field.Base), size, 0);
    return { offset: 0, handle };
  }
  const pointer = create(state, size, { address: TEMPORARY, id: 0 }, -1);
  locals.push({ handle: pointer.handle, depth, level, pc });
  return pointer;
}

export function endLatestLocal(state: State, host: Host): void {
  const { locals } = state.thread;
  release(state, host, locals[locals.length - 1].handle);
  locals.pop();
}

/** A block that is made only to be returned goes by the name that the caller gives it. */
function arrayOfCall(state: State): number {
  const { program, thread } = state;
  let site = program.sites[state.site];
  for (let frame = thread.frames.length - FRAME_SIZE; site.isReturned && frame >= 0; frame -= FRAME_SIZE) {
    const caller = program.sites[program.code[thread.frames[frame] - 1]];
    if (caller.array === undefined) break;
    site = caller;
  }
  return site.array as number;
}

export const malloc = (state: State, host: Host, size: number) => allocate(state, host, size, arrayOfCall(state));

export function free(state: State, host: Host, { handle, offset }: Pointer): void {
  if (handle === 0 && offset === 0) return;
  checkFreeable(state, handle, offset);
  release(state, host, handle);
}

/** The old pointer dies even if the block stays, since whether it does is up to the allocator. */
export function realloc(state: State, host: Host, old: Pointer, size: number): Pointer {
  const { memory } = state;
  if (old.handle === 0 && old.offset === 0) return malloc(state, host, size);
  checkFreeable(state, old.handle, old.offset);
  if (size === 0) {
    release(state, host, old.handle);
    return NULL;
  }
  const array = memory.field(old.handle, Field.Array);
  const placed = host.resize(memory.field(old.handle, Field.Id), size, state.site);
  countStep(state);
  if (!placed) return NULL;
  const pointer = create(state, size, placed, array);
  const kept = Math.min(size, memory.field(old.handle, Field.Size));
  if (placed.address !== memory.field(old.handle, Field.Address)) copy(state, pointer, old, kept);
  else memory.pages.copy(memory.field(pointer.handle, Field.Base), memory.field(old.handle, Field.Base), kept);
  memory.destroy(old.handle, state.site);
  return pointer;
}

/** Where the bytes are kept. Throws unless all of them may be used. */
export function baseOf(state: State, { handle, offset }: Pointer, size: number, write: boolean): number {
  const { memory } = state;
  const isInside = memory.isLive(handle) && offset >= 0 && offset + size <= memory.field(handle, Field.Size);
  if (isInside && !(write && memory.field(handle, Field.Address) === READ_ONLY))
    return memory.field(handle, Field.Base) + offset;
  throw badAccess(state, handle, offset, size, write);
}

/** Queues the accesses for bytes that are read from one place, written to one, or both. */
export function transfer(state: State, from: Pointer | null, to: Pointer | null, size: number, piece = 8): void {
  const { memory } = state;
  const sides = [from, to].flatMap((pointer, index): Side[] => {
    if (!pointer || memory.field(pointer.handle, Field.Address) < 0) return [];
    const [start, id, array] = [Field.Address, Field.Id, Field.Array].map((field) =>
      memory.field(pointer.handle, field),
    );
    return [{ start, offset: pointer.offset, write: index === 1, id, array }];
  });
  if (sides.length > 0 && size > 0) state.thread.transfers.push({ site: state.site, size, piece, sides });
  else state.operationsLeft -= Math.ceil(size / piece);
}

export function copy(state: State, to: Pointer, from: Pointer, size: number): void {
  if (size === 0) return;
  const source = baseOf(state, from, size, false);
  state.memory.pages.copy(baseOf(state, to, size, true), source, size);
  transfer(state, from, to, size);
}

export function fill(state: State, to: Pointer, byte: number, size: number): void {
  if (size === 0) return;
  state.memory.pages.fill(baseOf(state, to, size, true), size, byte & 255);
  transfer(state, null, to, size);
}

/** Makes the next access of the running thread's first transfer. */
export function transferNext(state: State, host: Host): void {
  const { thread } = state;
  const [{ site, size, piece, sides }] = thread.transfers;
  const done = Math.floor(thread.transferred / sides.length) * piece;
  const { start, offset, write, id, array } = sides[thread.transferred % sides.length];
  host.access(start, offset + done, Math.min(piece, size - done), write, id, array, site);
  state.stepsLeft--;
  state.operationsLeft = PROGRAM_LIMITS.idleOperations;
  if (++thread.transferred < Math.ceil(size / piece) * sides.length) return;
  thread.transfers.shift();
  thread.transferred = 0;
}
