// What the cursor is on, and the bytes that link it to the other panes.

import type { CacheLevel } from '../../core/cache/level';
import type { Block } from '../../core/heap/events';
import { LIMITS } from '../../core/limits';
import type { Machine } from '../../core/machine';
import { endOf, overlaps, type Range } from '../../core/numbers';
import { address, blockName, listed } from '../../explain/format';

export interface Selection {
  readonly description: string;
  /** Its bytes as the heap and the page table see them. */
  readonly virtual: Range | null;
  /** Its bytes as the caches see them. */
  readonly physical: readonly Range[];
}

export const described = (description: string): Selection => ({ description, virtual: null, physical: [] });

export const linksVirtual = (selection: Selection | null, range: Range) =>
  selection?.virtual != null && overlaps(selection.virtual, range);

export const linksPhysical = (selection: Selection | null, range: Range) =>
  selection?.physical.some((part) => overlaps(part, range)) ?? false;

export const rangeText = ({ config }: Machine, range: Range) =>
  `${address(config, range.address)}-${address(config, endOf(range) - 1)}`;

/** The slots of the lines that hold any of these bytes. */
export function slotsHolding(level: CacheLevel, ranges: readonly Range[]): number[] {
  const slots = ranges.flatMap((range) =>
    level.store.slotsBetween(level.blockOf(range.address), level.blockOf(endOf(range) - 1)),
  );
  return [...new Set(slots)];
}

export function cached(machine: Machine, physical: readonly Range[]): string[] {
  const counts = machine.caches.levels.map((level) => [level.name, slotsHolding(level, physical).length] as const);
  const held = counts.filter(([, count]) => count > 0).map(([name, count]) => `${count} in ${name}`);
  return held.length > 0 ? [`lines: ${held.join(', ')}`] : [];
}

/** The heap's view of physical bytes, if the running process has one. */
export function virtualOf({ translation, process }: Machine, physical: Range): Range | null {
  if (!translation) return physical;
  return translation.virtualParts(physical, LIMITS.processes).find((part) => part.process === process) ?? null;
}

/** The first few blocks that overlap the range. */
function owners({ heap }: Machine, range: Range | null, most = 3): Block[] {
  return range ? heap.blocksOver(range, most) : [];
}

export function holding(machine: Machine, range: Range | null): string[] {
  const names = owners(machine, range, 4).map(blockName);
  return names.length === 0 ? [] : [`of ${listed(names.length > 3 ? [...names.slice(0, 2), 'more'] : names)}`];
}
