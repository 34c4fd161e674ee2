import { kindOf } from '../../../core/heap/allocators';
import type { Part } from '../../../core/heap/block';
import { buddyOf } from '../../../core/heap/buddy';
import type { Heap } from '../../../core/heap/heap';
import type { Slab } from '../../../core/heap/slab';
import type { Machine } from '../../../core/machine';
import { endOf } from '../../../core/numbers';
import { address, blockName, bytes, capitalised, counted } from '../../../explain/format';
import { RESERVED_FOR } from '../../../explain/heap/names';
import type { Scene } from '../../state/scene';
import { cached, rangeText, type Selection } from '../../state/selection';
import type { Cursor } from '../../state/view';
import { atRow, type Move } from '../pane';
import { marksOf } from './marks';

export const slabAt = ({ allocator }: Heap, at: number): Slab | null =>
  allocator.family === 'slab' ? allocator.slabAt(at) : null;

function ownFacts({ config }: Machine, part: Part): string[] {
  if (part.kind === 'hole') return [];
  if (part.kind === 'reserved') return [RESERVED_FOR[part.use]];
  const { requested, size, start, address: payload } = part.block;
  return [
    ...(requested < size ? [`${bytes(requested)} asked`] : []),
    ...(payload > start ? [`payload at ${address(config, payload)}`] : []),
  ];
}

export function selectPart({ machine }: Scene, cursor: Cursor): Selection | null {
  const { heap, pager, translation, config } = machine;
  const part = heap.partAt(cursor.row);
  if (!part) return null;
  const physical = translation?.residentParts(part) ?? [part];
  const name = capitalised(part.kind === 'block' ? blockName(part.block) : part.kind);
  const hasBuddy = kindOf(config.heap).halves && part.size < heap.size && !slabAt(heap, part.address);
  const facts = [
    `${name}: ${bytes(part.size)} at ${rangeText(machine, part)}`,
    ...ownFacts(machine, part),
    ...(pager && physical.length > 0 ? [counted(physical.length, 'frame')] : []),
    ...cached(machine, physical),
    ...(hasBuddy && !translation ? [`buddy ${address(config, buddyOf(part).address)}`] : []),
  ];
  return { description: facts.join(' · '), virtual: part, physical };
}

/** The cursor's row is an address. It starts on what the last step touched. */
export function touchedPart(scene: Scene): Cursor {
  const { range } = marksOf(scene);
  return atRow(range && range.address < scene.machine.heap.size ? range.address : 0);
}

export function moveByPart({ machine: { heap } }: Scene, cursor: Cursor, { down, right }: Move): Cursor {
  const part = heap.partAt(cursor.row);
  const next = part && heap.partAt(down + right > 0 ? endOf(part) : part.address - 1);
  return next ? atRow(next.address) : cursor;
}
