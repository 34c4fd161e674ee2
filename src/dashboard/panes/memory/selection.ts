import { buddyOf } from '../../../core/heap/buddy';
import type { Block } from '../../../core/heap/events';
import type { Heap } from '../../../core/heap/heap';
import type { Machine } from '../../../core/machine';
import type { Range } from '../../../core/numbers';
import { address, blockName, bytes, capitalised, counted } from '../../../explain/format';
import { cached, rangeText, type Selection } from '../../state/selection';

/** The block or hole at an address. */
export function partAt(heap: Heap, at: number): Block | Range | null {
  return heap.blockAt(at) ?? heap.holes.containing(at);
}

export const isBlock = (part: Range): part is Block => 'id' in part;

export function selectPart(machine: Machine, at: number): Selection | null {
  const { heap, pager, config } = machine;
  const part = partAt(heap, at);
  if (!part) return null;
  const physical = pager?.residentParts(part) ?? [part];
  const name = isBlock(part) ? capitalised(blockName(part)) : 'Hole';
  const hasBuddy = config.heap.allocator === 'buddy' && part.size < heap.size;
  const facts = [
    `${name}: ${bytes(part.size)} at ${rangeText(machine, part)}`,
    ...(isBlock(part) && part.requested < part.size ? [`${bytes(part.requested)} asked`] : []),
    ...(pager && physical.length > 0 ? [counted(physical.length, 'frame')] : []),
    ...cached(machine, physical),
    ...(hasBuddy && !pager ? [`buddy ${address(config, buddyOf(part).address)}`] : []),
  ];
  return { description: facts.join(' · '), virtual: part, physical };
}
