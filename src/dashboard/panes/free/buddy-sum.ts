import { buddyOf } from '../../../core/heap/buddy';
import type { Machine } from '../../../core/machine';
import { bitsFor, type Range } from '../../../core/numbers';
import { address, binary, blockName, bytes } from '../../../explain/format';
import { columns } from '../../drawing/arrange';
import { type Line, line, span } from '../../drawing/line';
import { isBlock, partAt } from '../memory/selection';

/** Address XOR size in binary, with the one bit that flips picked out. */
export function buddySum({ heap, config }: Machine, part: Range): Line[] {
  if (part.size === heap.size) return [line(' The whole heap has no buddy.', 'dim')];
  const buddy = buddyOf(part);
  const other = partAt(heap, buddy.address);
  const state = other?.size !== buddy.size ? 'split' : isBlock(other) ? `in use by ${blockName(other)}` : 'free';
  const bits = bitsFor(heap.size);
  const flipped = bits - 1 - bitsFor(part.size);
  const terms = [
    [isBlock(part) ? blockName(part) : 'hole', part.address, ''],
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
