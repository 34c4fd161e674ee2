// What the heap's parts are called, in sentences and on the screen.

import type { MachineConfig } from '../../core/config';
import type { ReservedPart } from '../../core/heap/block';
import { classOf } from '../../core/heap/free-lists';
import type { Slab } from '../../core/heap/slab';
import type { Range } from '../../core/numbers';
import { address, bytes, grouped } from '../format';

export const holeAt = (config: MachineConfig, hole: Range) => `${bytes(hole.size)} at ${address(config, hole.address)}`;

export const slabAt = (config: MachineConfig, slab: Slab) => `the slab at ${address(config, slab.address)}`;

/** The class of this size, as `17-32 B`. */
export function className(size: number): string {
  const top = 2 ** classOf(size);
  if (top <= 2) return bytes(top);
  return top <= 1024 ? `${grouped(top / 2 + 1)}-${top} B` : `≤ ${bytes(top)}`;
}

export const RESERVED_FOR: Record<ReservedPart['use'], string> = {
  wall: 'a wall between the given holes',
  alignment: 'left over by alignment',
  'free slots': 'free slots of a slab',
  'slab end': "a slab's end, too small for a slot",
};
