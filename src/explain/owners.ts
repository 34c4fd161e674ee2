// Whose bytes lie at an address. The panes and the sentences all name them from here.

import type { Machine } from '../core/machine';
import type { Range } from '../core/numbers';
import type { Wanted } from '../core/removals';
import { runOf } from '../programs/run/program-run';
import { accessLabel, elementLabel, nameOfBlock } from './program/elements';

export interface Owner {
  /** Of the block, which gives it its colour. */
  readonly id: number;
  /** `A`, or `@3` for a block without a name. */
  readonly name: string;
  /** With the place in the block: `A+16` or, in a program, `B[3][0…7]`. */
  readonly label: string;
  /** True when other blocks have bytes there too. */
  readonly isShared: boolean;
}

/** Stands after an owner that is the first of several. */
const MORE_OWNERS = '&';

/** As a command would name the block. */
export const shortName = (block: { readonly id: number; readonly name: string | undefined }) =>
  block.name ?? `@${block.id}`;

function ownerFrom(machine: Machine, block: NonNullable<Wanted['owner']>, range: Range, isShared: boolean): Owner {
  const { id } = block;
  const offset = range.address - block.address;
  const run = machine.program && runOf(machine);
  const known = run?.atlas?.block(id);
  if (run && known)
    return { id, name: nameOfBlock(run, known), label: elementLabel(run, known, offset, range.size), isShared };
  return { id, name: shortName(block), label: `${shortName(block)}+${Math.max(0, offset)}`, isShared };
}

/** The first block that has bytes in a range of a process's own addresses. */
export function ownerOfVirtual(machine: Machine, range: Range, process = machine.process): Owner | null {
  const [first, second] = machine.heaps.get(process)?.blocksOver(range, 2) ?? [];
  return first ? ownerFrom(machine, first, range, second !== undefined) : null;
}

/** The same for addresses as the caches see them. */
export function ownerOfPhysical(machine: Machine, range: Range): Owner | null {
  if (!machine.translation) return ownerOfVirtual(machine, range);
  const [virtual] = machine.translation.virtualParts(range, 1);
  return virtual ? ownerOfVirtual(machine, virtual, virtual.process) : null;
}

/** What a running program's access is after, as its code names it. Null for any other access. */
export function ownerInProgram(machine: Machine): Owner | null {
  const run = machine.program && runOf(machine);
  const isOwn = run && !run.isOver && (run.latest.kind === 'read' || run.latest.kind === 'write');
  const block = isOwn && run.atlas?.block(run.latest.id);
  if (!block) return null;
  return { id: block.id, name: nameOfBlock(run, block), label: accessLabel(run, block), isShared: false };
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
