// What the cursor is on, and the bytes that link it to the other panes.

import type { CacheLevel } from '../../core/cache/level';
import { buddyOf } from '../../core/heap/buddy';
import type { Block } from '../../core/heap/events';
import type { Heap } from '../../core/heap/heap';
import type { Machine } from '../../core/machine';
import { endOf, hex, overlaps, type Range } from '../../core/numbers';
import { address, blockName, bytes, capitalised, counted, listed } from '../../explain/format';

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

/** The block or hole at an address. */
export function partAt(heap: Heap, at: number): Block | Range | null {
  return heap.blockAt(at) ?? heap.holes.containing(at);
}

export const isBlock = (part: Range): part is Block => 'id' in part;

export const rangeText = ({ config }: Machine, range: Range) =>
  `${address(config, range.address)}-${address(config, endOf(range) - 1)}`;

/** The slots of the lines that hold any of these bytes. */
export function slotsHolding(level: CacheLevel, ranges: readonly Range[]): number[] {
  const slots = ranges.flatMap((range) =>
    level.store.slotsBetween(level.blockOf(range.address), level.blockOf(endOf(range) - 1)),
  );
  return [...new Set(slots)];
}

function cached(machine: Machine, physical: readonly Range[]): string[] {
  const counts = machine.caches.levels.map((level) => [level.name, slotsHolding(level, physical).length] as const);
  const held = counts.filter(([, count]) => count > 0).map(([name, count]) => `${count} in ${name}`);
  return held.length > 0 ? [`lines: ${held.join(', ')}`] : [];
}

/** The heap's view of physical bytes, if the running process has one. */
export function virtualOf({ pager }: Machine, physical: Range): Range | null {
  if (!pager) return physical;
  const { pageSize } = pager.config;
  const frame = pager.frames.at(Math.floor(physical.address / pageSize));
  if (frame?.process !== pager.process) return null;
  return { address: frame.page * pageSize + (physical.address % pageSize), size: Math.min(physical.size, pageSize) };
}

/** The first few blocks that overlap the range. */
export function owners({ heap }: Machine, range: Range | null, most = 3): Block[] {
  if (!range) return [];
  const from = heap.blockAt(range.address)?.address ?? range.address;
  return heap.blocks.getRange(from, endOf(range), false, most).map(([, block]) => block);
}

function holding(machine: Machine, range: Range | null): string[] {
  const names = owners(machine, range, 4).map(blockName);
  return names.length === 0 ? [] : [`of ${listed(names.length > 3 ? [...names.slice(0, 2), 'more'] : names)}`];
}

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

export function selectLine(machine: Machine, level: CacheLevel, set: number, way: number): Selection {
  const line = level.line(set, way);
  const place = `${level.name} set ${set} way ${way}`;
  if (!line) return described(`${place}: empty`);
  const virtual = virtualOf(machine, line);
  const facts = [
    `${place}: tag ${hex(line.tag)}`,
    [rangeText(machine, line), ...holding(machine, virtual)].join(' '),
    ...(line.dirty ? ['dirty'] : []),
    level.nextVictimWay(set) === way ? 'next victim' : counted(line.uses, 'use'),
  ];
  return { description: facts.join(' · '), virtual, physical: [line] };
}

export function selectPage(machine: Machine, page: number): Selection | null {
  const { pager } = machine;
  if (!pager) return null;
  const { pageSize } = pager.config;
  const virtual = { address: page * pageSize, size: pageSize };
  const frame = pager.frames.at(pager.table.frames.get(page));
  const physical = pager.residentParts(virtual);
  const facts = [
    [`Page ${page}: ${rangeText(machine, virtual)}`, ...holding(machine, virtual)].join(' '),
    frame ? `frame ${frame.frame}${frame.dirty ? ', dirty' : ''}` : 'not in memory',
    ...cached(machine, physical),
  ];
  return { description: facts.join(' · '), virtual, physical };
}
