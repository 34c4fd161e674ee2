import { buddyOf } from '../../../core/heap/buddy';
import type { Machine } from '../../../core/machine';
import { bitsFor } from '../../../core/numbers';
import { address, binary, bytes } from '../../../explain/format';
import { shortName } from '../../../explain/owners';
import { columns } from '../../drawing/arrange';
import { type Line, line, span } from '../../drawing/line';
import { type Leaf, leafAt } from './buddy-tree';

const nameOf = (leaf: Leaf) => ('slot' in leaf ? 'slab' : leaf.kind === 'block' ? shortName(leaf.block) : 'hole');

function stateOf(leaf: Leaf | null, size: number): string {
  if (leaf?.size !== size) return 'split';
  if ('slot' in leaf) return 'a slab';
  return leaf.kind === 'block' ? `in use by ${nameOf(leaf)}` : 'free';
}

/** Address XOR size in binary, with the one bit that flips picked out. */
export function buddySum({ heap, config }: Machine, part: Leaf): Line[] {
  if (part.size === heap.size) return [line(' The whole heap has no buddy.', 'dim')];
  const buddy = buddyOf(part);
  const state = stateOf(leafAt(heap, buddy.address), buddy.size);
  const bits = bitsFor(heap.size);
  const flipped = bits - 1 - bitsFor(part.size);
  const terms = [
    [nameOf(part), part.address, ''],
    [`XOR ${bytes(part.size)}`, part.size, ''],
    ['buddy', buddy.address, state],
  ] as const;
  const labels = columns(
    terms.map(([name, value]) => ({ cells: [span(` ${name}`), span(address(config, value)), span('=', 'dim')] })),
    'rrl',
  );
  return terms.map(([, value, remark], row) => {
    const digits = binary(value, bits);
    return [
      ...labels[row],
      span(` ${digits.slice(0, flipped)}`),
      span(digits[flipped], 'cursor'),
      span(`${digits.slice(flipped + 1)}  `),
      span(remark, remark === 'free' ? 'good' : 'warn'),
    ];
  });
}
