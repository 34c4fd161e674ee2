import type { Machine } from '../../core/machine';
import { bitsFor } from '../../core/numbers';
import { span } from '../dump';
import { bytes, fixedAddress } from '../format';

export function dumpFreeLists({ heap, config }: Machine): string[] {
  const lines = ['Free lists:'];
  for (let size = heap.size; size >= config.heap.minBlock; size /= 2) {
    const free = heap.holes.ofSize(size, Infinity).addresses.map((address) => fixedAddress(config, address));
    lines.push(`  order ${bitsFor(size)} (${bytes(size)}): ${free.join(' ') || 'empty'}`);
  }
  return lines;
}

/** Line by line, since a heap may hold millions of blocks. */
export function* dumpMemory(machine: Machine): Iterable<string> {
  for (const part of machine.heap.parts()) {
    yield `${span(machine, part)} ${'id' in part ? `USED (id=${part.id}, ` : 'FREE ('}size=${part.size})`;
  }
  if (machine.config.heap.allocator === 'buddy') yield* dumpFreeLists(machine);
}
