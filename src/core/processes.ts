// Making, switching and ending processes. Each has a heap, and an address space in the machine's translation.

import { requirePaging } from './access';
import { Heap } from './heap/heap';
import { LIMITS } from './limits';
import type { Machine } from './machine';
import { forkPages } from './paging/fork';
import { endHeap, forkHeap } from './process-heaps';
import { Refusal } from './refusal';

const requireTranslation = (machine: Machine, what: string) => machine.segments ?? requirePaging(machine, what);

function checkRoom({ heaps }: Machine, wayOut: string): void {
  if (heaps.size >= LIMITS.processes) throw new Refusal(`That is past the limit of 64 processes; ${wayOut}.`);
}

export function switchProcess(machine: Machine, process: number): void {
  const translation = requireTranslation(machine, 'process');
  if (process < 1) throw new Refusal('Processes are numbered from 1; try process 2.');
  const { events, pager } = machine;
  const created = !machine.heaps.has(process);
  if (created) {
    checkRoom(machine, 'switch to one that exists');
    machine.heaps.set(process, new Heap(machine.config.heap, events));
  }
  const switches = process !== machine.process;
  machine.heap = machine.heaps.get(process) as Heap;
  translation.switchTo(process);
  events.emit({ part: 'machine', type: 'process-switched', process, created });
  if (pager && switches && machine.config.tlbFlush) {
    events.emit({ part: 'paging', type: 'tlb-flushed', entries: pager.tlb?.flush() ?? 0 });
  }
}

/** The child has the same blocks under the same ids and names, and from then on its names are its own. */
export function fork(machine: Machine): void {
  const pager = requirePaging(machine, 'fork');
  checkRoom(machine, 'end one with kill');
  let child = 1;
  while (machine.heaps.has(child)) child++;
  forkHeap(machine, child);
  forkPages(pager, child);
}

export function kill(machine: Machine, process: number): void {
  const translation = requireTranslation(machine, 'kill');
  if (process === machine.process) {
    const other = [...machine.heaps.keys()].find((each) => each !== process) ?? (process === 1 ? 2 : 1);
    throw new Refusal(`Process ${process} is running; switch away first, with process ${other}.`);
  }
  if (!machine.heaps.has(process)) {
    const known = [...machine.heaps.keys()].sort((one, other) => one - other).join(', ');
    throw new Refusal(
      `There is no process ${process}; ${machine.heaps.size > 1 ? 'there are' : 'there is only'} ${known}.`,
    );
  }
  endHeap(machine, process);
  machine.events.emit({ part: 'paging', type: 'killed', process, freed: translation.end(process) });
}
