// What becomes of a heap when its process forks or ends.

import type { Machine } from './machine';

/** Gives the child a copy of the running heap, with the same ids and names. */
export function forkHeap({ directory, heap, heaps, events }: Machine, child: number): void {
  directory.setApart(heap);
  heaps.set(child, heap.clone(events));
}

export function endHeap({ directory, heaps }: Machine, process: number): void {
  directory.orphan(heaps.get(process)?.blocks.values() ?? []);
  heaps.delete(process);
}
