// How the heaps take on a configuration that keeps contents and counters.

import type { MachineConfig } from '../config';
import type { Machine } from '../machine';
import { Refusal } from '../refusal';
import { kindOf } from './allocators';
import { changedField, HEAP_KEYS } from './config';

export function checkHeapsCanFollow(machine: Machine, config: MachineConfig): void {
  const [before, after] = [machine.config.heap, config.heap];
  const busy = [machine.process, ...machine.heaps.keys()].find((process) => machine.heaps.get(process)?.blockCount);
  const families = [kindOf(before).family, kindOf(after).family];
  const field = changedField(before, after);
  const switching =
    families[0] !== families[1] && `Switching to or from ${families.includes('slab') ? 'slab' : 'buddy'}`;
  const what = switching || (field && `Changing ${HEAP_KEYS[field]}`);
  if (busy !== undefined && what) {
    const live = machine.heaps.get(busy)?.blockCount;
    const where = busy === machine.process ? '' : ` in process ${busy}`;
    const blocks = live === 1 ? '1 block is' : `${live} blocks are`;
    throw new Refusal(`${what} needs an empty heap, and ${blocks} live${where}; free or reset first.`);
  }
}

export function heapsFollow({ heaps, config }: Machine): void {
  for (const heap of heaps.values()) heap.config = config.heap;
}
