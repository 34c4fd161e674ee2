// The shortcut past `traffic.ts` for several cores. Most of their accesses hit a line whose state stays as it is, and
// then the bus has nothing to do. A property test holds this to the same state as `lookUp` leaves.

import { type Direction, WRITE } from '../access-kind';
import type { Burst } from '../burst';
import type { Hierarchy } from '../hierarchy';
import { PREFETCHED } from '../line-state';
import type { Bus } from './bus';

/** Whether `runQuietHits` can take the cores' L1s, which are all alike, while no step is being told. */
export function canHitQuietly({ l1s: [{ bus, classifier, config }], instructionCaches }: Hierarchy): boolean {
  const isPlain = config.policy !== 'opt' && config.prefetch === null;
  return bus !== null && isPlain && classifier === null && instructionCaches.length === 0;
}

/** Runs accesses that each lie in one block, and returns the index of the first that is no such hit. */
export function runQuietHits(caches: Hierarchy, burst: Burst, from: number, to: number): number {
  const { kinds, subjects, sizes, cores } = burst;
  const { l1s } = caches;
  const { blockSize, blocksPerByte, config } = l1s[0];
  const bus = l1s[0].bus as Bus;
  let { core } = caches;
  let index = from;
  for (; index < to; index++) {
    const next = cores ? cores[index] : core;
    if (next >= l1s.length) break;
    const { store, states, counts } = l1s[next];
    const address = subjects[index];
    const block = Math.floor(address * blocksPerByte);
    const slot = store.find(block);
    const write = (kinds[index] & WRITE) as Direction;
    if (slot < 0 || states[slot] >= PREFETCHED || !bus.leavesAlone(states[slot], write)) break;
    core = next;
    const offset = address & (blockSize - 1);
    const size = sizes[index] | 0;
    store.touch(store.setOf(block), slot);
    bus.sharing.noteUse(core, slot, offset, size);
    if (write === WRITE) bus.sharing.noteWrite(core, block, offset, size);
    counts.writes += write;
    counts.reads += 1 - write;
  }
  caches.runOn(core);
  caches.served[0] += index - from;
  caches.cycles += (index - from) * config.latency;
  return index;
}
