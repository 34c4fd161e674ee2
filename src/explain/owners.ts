// Whose bytes lie at an address. The panes and the sentences all name them from here.

import type { Machine } from '../core/machine';
import { endOf, type Range } from '../core/numbers';
import type { Wanted } from '../core/removals';

export interface Owner {
  /** Of the block, which gives it its colour. */
  readonly id: number;
  /** `A`, or `@3` for a block without a name. */
  readonly name: string;
  /** With the place in the block: `A+16`. */
  readonly label: string;
  /** True when other blocks have bytes there too. */
  readonly isShared: boolean;
}

/** Stands after an owner that is the first of several. */
export const MORE_OWNERS = '&';

/** As a command would name the block. */
export const shortName = (block: { readonly id: number; readonly name: string | undefined }) =>
  block.name ?? `@${block.id}`;

function ownerFrom(_machine: Machine, block: NonNullable<Wanted['owner']>, range: Range, isShared: boolean): Owner {
  const name = shortName(block);
  return { id: block.id, name, label: `${name}+${Math.max(0, range.address - block.address)}`, isShared };
}

/** The first block that has bytes in a range of a process's own addresses. */
export function ownerOfVirtual(machine: Machine, range: Range, process = machine.process): Owner | null {
  const heap = machine.heaps.get(process);
  if (!heap || heap.blockCount === 0) return null;
  const from = heap.blockAt(range.address)?.address ?? range.address;
  const [first, second] = heap.blocks.getRange(from, endOf(range), false, 2);
  return first ? ownerFrom(machine, first[1], range, second !== undefined) : null;
}

/** The same for addresses as the caches see them. */
export function ownerOfPhysical(machine: Machine, range: Range): Owner | null {
  const { pager } = machine;
  if (!pager) return ownerOfVirtual(machine, range);
  const { pageSize } = pager.config;
  const frame = pager.frames.at(Math.floor(range.address / pageSize));
  if (!frame) return null;
  const offset = range.address % pageSize;
  const virtual = { address: frame.page * pageSize + offset, size: Math.min(range.size, pageSize - offset) };
  return ownerOfVirtual(machine, virtual, frame.process);
}

export function ownerOfPage(machine: Machine, page: number, process = machine.process): Owner | null {
  const size = machine.config.paging?.pageSize;
  return size === undefined ? null : ownerOfVirtual(machine, { address: page * size, size }, process);
}

/** Whose bytes an earlier access wanted, even if the block has been freed since. */
export function ownerOfWanted(machine: Machine, wanted: Wanted): Owner | null {
  return wanted.owner && ownerFrom(machine, wanted.owner, wanted, false);
}

/** The owner's label or name, marked if it is the first of several. */
export const ownerText = (owner: Owner, form: 'label' | 'name' = 'label') =>
  owner[form] + (owner.isShared ? MORE_OWNERS : '');
