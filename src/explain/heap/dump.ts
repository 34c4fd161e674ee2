import type { MachineConfig } from '../../core/config';
import { kindOf } from '../../core/heap/allocators';
import type { Part } from '../../core/heap/block';
import { slotsIn } from '../../core/heap/slab';
import type { Machine } from '../../core/machine';
import { bitsFor } from '../../core/numbers';
import { span } from '../dump';
import { bytes, fixedAddress } from '../format';
import { className } from './names';

function dumpOrders({ heap, config }: Machine): string[] {
  const lines = ['Free lists:'];
  const least = heap.allocator.family === 'slab' ? config.heap.slabSize : config.heap.minBlock;
  for (let size = heap.size; size >= least; size /= 2) {
    const free = heap.holes.ofSize(size, Infinity).addresses.map((address) => fixedAddress(config, address));
    lines.push(`  order ${bitsFor(size)} (${bytes(size)}): ${free.join(' ') || 'empty'}`);
  }
  return lines;
}

function* dumpSlabs(machine: Machine): Iterable<string> {
  const { allocator } = machine.heap;
  if (allocator.family !== 'slab') return;
  yield allocator.slabCount > 0 ? 'Slabs:' : 'Slabs: none';
  for (const slab of allocator.slabs()) {
    yield `  ${span(machine, slab)} ${allocator.slotsUsed(slab)} of ${slotsIn(slab)} slots of ${bytes(slab.slot)} in use`;
  }
}

function dumpLists({ heap, config }: Machine): string[] {
  const { hasClasses } = kindOf(config.heap);
  const lists = new Map<string, string[]>();
  for (const { address, size } of heap.allocator.listed()) {
    const name = hasClasses ? className(size) : config.heap.listOrder;
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)?.push(fixedAddress(config, address));
  }
  return ['Free lists:', ...Array.from(lists, ([name, addresses]) => `  ${name}: ${addresses.join(' ')}`)];
}

/** Whether the lists say more than the holes in address order do. */
const hasOwnLists = ({ heap }: MachineConfig) => kindOf(heap).hasClasses || heap.listOrder !== 'address';

function dumpFreeLists(machine: Machine): string[] {
  return [...(kindOf(machine.config.heap).halves ? dumpOrders(machine) : dumpLists(machine)), ...dumpSlabs(machine)];
}

function stateOf(config: MachineConfig, part: Part): string {
  if (part.kind === 'hole') return `FREE (size=${part.size})`;
  if (part.kind === 'reserved') return `RESERVED (${part.use}, size=${part.size})`;
  const { id, address, start } = part.block;
  return `USED (id=${id}, size=${part.size})${address > start ? ` payload at ${fixedAddress(config, address)}` : ''}`;
}

/** Line by line, since a heap may hold millions of blocks. */
export function* dumpMemory(machine: Machine): Iterable<string> {
  for (const part of machine.heap.parts()) yield `${span(machine, part)} ${stateOf(machine.config, part)}`;
  if (hasOwnLists(machine.config)) yield* dumpFreeLists(machine);
}

/** `dump buddy`: the lists alone. */
export function* dumpBuddy(machine: Machine): Iterable<string> {
  if (hasOwnLists(machine.config)) return yield* dumpFreeLists(machine);
  yield `No free lists by order: the allocator is ${machine.config.heap.allocator}. Its holes:`;
  for (const hole of machine.heap.holes.slice()) yield `${span(machine, hole)} FREE (size=${hole.size})`;
}
