// The heap's commands, and what they do to the caches.

import { issue } from './access';
import { type BlockRef, bindName, liveBlock } from './blocks';
import { READ } from './cache/access-kind';
import { invalidate } from './cache/upkeep';
import { FAILED } from './directory';
import { type Block, extentOf } from './heap/block';
import { coalescing, compaction } from './heap/tidying';
import type { Machine } from './machine';
import { Refusal } from './refusal';

/** Null when memory has run out, which is a result and no error. */
export function malloc(machine: Machine, size: number, name?: string): Block | null {
  if (size < 1) throw new Refusal('A block needs at least 1 byte, so size 0 is refused; try malloc 16.');
  const { directory, heap } = machine;
  if (name !== undefined) bindName(machine, name, FAILED);
  const block = heap.allocate(directory.nextId, size, name);
  if (!block) return null;
  if (name !== undefined) directory.bind(name, block.id, heap);
  directory.place(directory.nextId++, block.address, heap);
  touch(machine, block);
  return block;
}

export function free(machine: Machine, ref: BlockRef): void {
  const block = liveBlock(machine, ref, 'free');
  touch(machine, block);
  machine.heap.release(block);
  leave(machine, block, 'free');
}

export function realloc(machine: Machine, ref: BlockRef, size: number): Block | null {
  const before = liveBlock(machine, ref, 'realloc');
  if (size < 1) throw new Refusal(`A block needs at least 1 byte; to give it all back, use free ${before.id}.`);
  const block = machine.heap.resize(before, size);
  if (block && block.address !== before.address) moved(machine, before, block);
  return block;
}

/** It pauses often, with the share that is done. */
export function* compact(machine: Machine): Generator<number, void> {
  const { heap } = machine;
  if (heap.allocator.family !== 'lists') {
    throw new Refusal('Buddy blocks must stay aligned, so they cannot slide; compact works under the fit allocators.');
  }
  yield* compaction(heap, heap.allocator, (before, block) => moved(machine, before, block));
}

export const coalesce = (machine: Machine) => coalescing(machine.heap);

function moved(machine: Machine, before: Block, block: Block): void {
  machine.directory.place(block.id, block.address, machine.heap);
  leave(machine, before, 'move');
}

function touch(machine: Machine, block: Block): void {
  if (!machine.config.touchOnAlloc) return;
  if (block.address < machine.addressSpace) issue(machine, block.address, 1, READ, true);
  else machine.events.warn('touch-on-alloc skips blocks that lie past the virtual address space.');
}

function leave(machine: Machine, block: Block, reason: 'free' | 'move'): void {
  if (!machine.config.invalidateOnFree) return;
  const extent = extentOf(block);
  for (const range of machine.pager?.residentParts(extent) ?? [extent]) {
    invalidate(machine.caches, range, { reason, subject: block.id });
  }
}
