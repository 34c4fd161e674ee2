// A program's own names for the bytes of its blocks.

import { elementPath, type Layout } from '../../programs/elements';
import { layoutOf } from '../../programs/interpreter/inspect';
import { textAt } from '../../programs/listing';
import type { ProgramBlock } from '../../programs/run/atlas';
import type { ProgramRun } from '../../programs/run/program-run';

/** The blocks that `malloc` gave to one name share their elements and rows, but each has its own length. */
export function layoutOfBlock({ atlas, program }: ProgramRun, { array, size }: ProgramBlock): Layout {
  const layout = atlas?.layouts[array] as Layout;
  if (program.arrays[array].kind !== 'malloc') return layout;
  const lengths = layout.lengths.length > 1 ? [null, ...layout.lengths.slice(1)] : [];
  return layoutOf(null, { element: layout.element, lengths }, size);
}

export function nameOfBlock({ program }: ProgramRun, { id, array, isNamed }: ProgramBlock): string {
  return isNamed ? program.arrays[array].name : `@${id}`;
}

/** Such as `B[3][0…7]`. Bytes past the block's true size are left out. */
export function elementLabel(run: ProgramRun, block: ProgramBlock, offset: number, size: number): string {
  const name = nameOfBlock(run, block);
  const from = Math.max(0, offset);
  const length = Math.min(offset + size, block.size) - from;
  if (length < 1) return offset < 0 ? name : `${name}+${offset}`;
  const path = elementPath(layoutOfBlock(run, block), from, length);
  return name + (run.program.arrays[block.array].kind === 'malloc' ? path.replace(/^\./, '->') : path);
}

/** The latest access. One that goes through a pointer to a block without a name is also given as it is written. */
export function accessLabel(run: ProgramRun, block: ProgramBlock): string {
  const { site, offset, size } = run.latest;
  const name = nameOfBlock(run, block);
  const written = textAt(run.program.rows, run.program.sites[site].at);
  const isPath = /^\*?\w+(->\w+)*$/.test(written) && /[*>]/.test(written) && !written.startsWith(`${name}->`);
  const label = elementLabel(run, block, offset, size);
  return isPath ? `${written} (${name[0] === '@' ? name : label})` : label;
}
