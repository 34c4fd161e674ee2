// Lines that an exercise starts from. Nothing is counted.

import { hex } from '../numbers';
import { Refusal } from '../refusal';
import { addressFields, INSTRUCTION_CACHE } from './config';
import type { Hierarchy } from './hierarchy';
import type { CacheLevel } from './level';
import { DIRTY, SHARED } from './line-state';

export interface GivenLine {
  readonly set: number;
  readonly tag: number;
  readonly state: 'clean' | 'dirty' | 'invalid';
  readonly bytes: readonly number[];
}

function problemWith(cache: CacheLevel, { set, tag, state, bytes }: GivenLine, addressBits: number): string | null {
  const { name, sets, store, config } = cache;
  const tagBits = addressFields(config, 0, addressBits).tag;
  if (set >= sets) return `${name} has no set ${set}; use ${sets === 1 ? 'set 0' : `0 to ${sets - 1}`}.`;
  if (tag >= 2 ** tagBits) {
    return `Tag ${hex(tag)} is too wide: ${addressBits}-bit addresses leave ${name} ${tagBits} bits of tag; use at most ${hex(2 ** tagBits - 1)}, or a larger memory.`;
  }
  if (bytes.length > config.blockSize)
    return `${name}'s blocks hold ${config.blockSize} bytes, and that is ${bytes.length}.`;
  if (state === 'dirty' && (name === INSTRUCTION_CACHE || !config.writeBack)) {
    return `${name} ${name === INSTRUCTION_CACHE ? 'is never written' : 'is write-through'}, so it has no dirty lines; leave dirty out.`;
  }
  if (state !== 'invalid' && store.find(tag * sets + set) >= 0) {
    return `${name} set ${set} holds tag ${hex(tag)} already, and a block is in a cache only once.`;
  }
  return store.blankSlot(set) < 0 ? `${name} set ${set} is full; init cache empties the caches.` : null;
}

/** Puts a line in its set's next way. `addressBits` is the width of a physical address. */
export function giveLine(caches: Hierarchy, cache: CacheLevel, line: GivenLine, addressBits: number): void {
  const problem = problemWith(cache, line, addressBits);
  if (problem) throw new Refusal(problem);
  const { store, bus } = cache;
  const block = line.tag * cache.sets + line.set;
  const [valid, dirty] = [line.state !== 'invalid', line.state === 'dirty'];
  const holders = bus && valid ? caches.l1s.filter((l1) => l1.store.find(block) >= 0) : [];
  const rival = holders.find((l1) => dirty || l1.isDirty(l1.store.find(block)));
  if (rival) throw new Refusal(`Core ${rival.core} holds that block, and a given line that is dirty cannot be shared.`);

  for (const l1 of holders) l1.states[l1.store.find(block)] |= SHARED;
  const slot = store.blankSlot(line.set);
  cache.install(slot, block, (dirty ? DIRTY : 0) | (holders.length > 0 ? SHARED : 0), false);
  if (valid) {
    cache.classifier?.observe(block, true);
    cache.foreseen = null;
    bus?.adopt(cache, slot);
    if (line.bytes.length > 0) cache.giveBytes(slot, line.bytes);
  } else {
    store.invalidate(slot);
  }
  caches.events.emit({ part: 'cache', type: 'line-given', ...cache.placeOf(slot, block), valid, dirty });
}
