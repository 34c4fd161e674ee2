import { kindOf } from '../../../core/heap/allocators';
import type { Hole } from '../../../core/heap/hole-index';
import type { Machine } from '../../../core/machine';
import { bitsFor } from '../../../core/numbers';
import { address, bytes } from '../../../explain/format';
import { className } from '../../../explain/heap/names';
import { times } from '../../drawing/arrange';
import { type Line, span } from '../../drawing/line';

function firstHoles({ heap }: Machine, most: number): Hole[] {
  if (heap.allocator.family === 'lists') return heap.allocator.lists.list.slice(0, most);
  const sizes = times(bitsFor(heap.size) + 1, (row) => heap.size / 2 ** row);
  return sizes.flatMap((size) => heap.holes.ofSize(size, most).addresses.map((at) => ({ address: at, size })));
}

/** The lists that are not empty, on one line, to stand under a picture. */
export function listsInBrief(machine: Machine, width: number): Line {
  const { config } = machine;
  const { halves, hasClasses } = kindOf(config.heap);
  const nameOf = (hole?: Hole) => (hole && hasClasses ? (halves ? bytes : className)(hole.size) : '');
  const holes = firstHoles(machine, Math.ceil(width / 2));
  const lists = holes.flatMap((hole, index) => [
    nameOf(hole) === nameOf(holes[index - 1]) ? span(' → ', 'dim') : span(`  ${nameOf(hole)}: `, 'dim'),
    span(address(config, hole.address)),
  ]);
  return [
    span(hasClasses ? ' free lists' : ' free list', 'strong'),
    ...(lists.length > 0 ? lists : [span('  empty', 'dim')]),
  ];
}
