// Finding blocks by id, name or address, with a refusal for each way that can go wrong.

import { FAILED } from './directory';
import type { Block } from './heap/block';
import type { Heap } from './heap/heap';
import type { Machine } from './machine';
import { hex } from './numbers';
import { Refusal } from './refusal';

export type BlockRef = { readonly id: number } | { readonly name: string } | { readonly address: number };

/** The name is known, but its `malloc` found no room. */
export class FailedBlock extends Refusal {}

/** The id that a reference stands for, whether or not the block is still live. */
export function idOf(machine: Machine, ref: BlockRef): number {
  if ('address' in ref) return blockStartingAt(machine.heap, ref.address).id;
  if ('name' in ref) {
    const id = machine.directory.idOf(ref.name, machine.heap);
    if (id === undefined) throw new Refusal(`No block is named ${ref.name}; make one with ${ref.name} = malloc SIZE.`);
    if (id === FAILED) throw new FailedBlock(`${ref.name} has no block, because its malloc failed; allocate it again.`);
    return id;
  }
  const { nextId } = machine.directory;
  if (ref.id >= 1 && ref.id < nextId) return ref.id;
  const known =
    nextId === 1 ? 'none has been allocated yet, so malloc first' : `ids so far run from 1 to ${nextId - 1}`;
  throw new Refusal(`There is no block ${ref.id}; ${known}.`);
}

/** The block with this id in this heap, or null if it is freed or another process's. */
export function findBlock(machine: Machine, id: number, heap = machine.heap): Block | null {
  const block = heap.blocks.atOrBefore(machine.directory.addressOf(id, heap));
  return block?.id === id ? block : null;
}

/** The address that `A+0` stands for, even once A is freed. A listener hears which block an access aims at. */
export function aimAt(machine: Machine, ref: BlockRef): number {
  const { directory, heap, events } = machine;
  const id = idOf(machine, ref);
  const block = events.listening && findBlock(machine, id);
  if (block) events.emit({ part: 'heap', type: 'aimed', block, next: heap.blockAt(block.start + block.size) });
  return directory.addressOf(id, heap);
}

function checkIsOwn(machine: Machine, id: number): void {
  for (const [process, heap] of machine.heaps) {
    if (!findBlock(machine, id, heap)) continue;
    throw new Refusal(`Block ${id} belongs to process ${process}; switch to it with process ${process}.`);
  }
  if (machine.directory.orphans.has(id)) {
    throw new Refusal(`Block ${id} went with its process, which has ended; dump lists the live blocks.`);
  }
}

export function liveBlock(machine: Machine, ref: BlockRef, command: 'free' | 'realloc'): Block {
  const id = idOf(machine, ref);
  const block = findBlock(machine, id);
  if (block) return block;
  // After a fork, another process may still have its own copy of a block that this one has freed.
  if (!machine.heap.hasLatelyFreed(id)) checkIsOwn(machine, id);
  const fault = command === 'free' ? 'this would be a double free' : 'it cannot be resized';
  throw new Refusal(`Block ${id} is already freed, so ${fault}; dump lists the live blocks.`);
}

/** Binds a name to an id, taking it from the block that had it wherever the name now means another. */
export function bindName(machine: Machine, name: string, id: number): void {
  const { directory, heaps } = machine;
  for (const heap of heaps.values()) {
    const previous = heap === machine.heap || !heap.ledger ? directory.idOf(name, heap) : undefined;
    const block = previous && findBlock(machine, previous, heap);
    if (block) heap.unname(block);
  }
  directory.bind(name, id, machine.heap);
}

function blockStartingAt(heap: Heap, address: number): Block {
  const block = heap.blockAt(address);
  if (block?.address === address) return block;
  if (block) {
    const start = `${block.address > block.start ? "its payload's" : 'its'} start, ${hex(block.address)}`;
    throw new Refusal(`${hex(address)} is inside block ${block.id}; give ${start}, or its id.`);
  }
  const freed = heap.freedBlockAt(address);
  const fault = freed?.address === address ? ` (block ${freed.id} is already freed: a double free)` : '';
  throw new Refusal(`No live block starts at ${hex(address)}${fault}; dump lists the live blocks.`);
}
