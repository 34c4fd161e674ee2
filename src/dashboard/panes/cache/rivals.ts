// The blocks of memory, folded so that each row competes for one set and each column has one tag:
//
//    memory  tag 0x0     0x1     0x2
//      set 0     A+0    ▶A+32    B+0
//      set 1     A+16    A+48    ·

import type { CacheLevel } from '../../../core/cache/level';
import { physicalBits } from '../../../core/machine';
import { hex } from '../../../core/numbers';
import { ownerOfPhysical, ownerText } from '../../../explain/owners';
import { hidden, times, windowOn } from '../../drawing/arrange';
import { fit, type Line, type Size, span } from '../../drawing/line';
import { blockRole } from '../../drawing/themes';
import type { Scene } from '../../state/scene';
import { pointer } from '../pane';
import { marksOf } from './marks';

const MARGIN = 9;
const CELL = { least: 8, most: 16 };
const LEAST_WIDTH = 56;
/** The title and the tags. */
const HEAD_ROWS = 2;

export const rivalRows = ({ sets }: CacheLevel) => (sets <= 16 ? HEAD_ROWS + sets : 0);

/** Nothing, unless every set has a row. */
export function rivals(scene: Scene, cache: CacheLevel, { width, height }: Size): Line[] {
  const { machine } = scene;
  const { sets, ways, blockSize } = cache;
  if (rivalRows(cache) === 0 || rivalRows(cache) > height || width < LEAST_WIDTH || ways > 64) return [];
  const asked = marksOf(scene, cache).lookup?.address;
  const tagOf = (address: number) => Math.floor(address / (sets * blockSize));
  const latest = tagOf(asked ?? Math.max(0, machine.caches.latest.address));
  const total = Math.max(latest + 1, Math.ceil(2 ** physicalBits(machine.config) / (sets * blockSize)));
  const least = Math.max(CELL.least, hex(latest).length + 3, machine.program ? CELL.most : 0);
  const tags = windowOn(latest, total, 2 ** Math.floor(Math.log2((width - MARGIN) / least)));
  const cellWidth = Math.min(CELL.most, Math.floor((width - MARGIN) / tags.count));

  function cell(set: number, tag: number, isHeld: boolean): Line {
    const block = tag * sets + set;
    const owner = ownerOfPhysical(machine, { address: block * blockSize, size: blockSize });
    const text = owner
      ? span(ownerText(owner).padEnd(cellWidth - 1), blockRole(owner.id, isHeld ? 'label' : 'block'))
      : isHeld
        ? span('█'.repeat(cellWidth - 1))
        : span('·', 'dim');
    return fit([pointer(asked !== undefined && cache.blockOf(asked) === block), text], cellWidth);
  }

  const more = hidden(tags, '←', '→');
  const title = ` Memory's blocks: a row competes for one set, and the solid ones are in ${cache.name}`;
  return [
    [
      span(title.length <= width ? title : " Memory's blocks, a row for each set", 'dim'),
      span(more && title.length + more.length + 3 <= width ? ` · ${more}` : '', 'dim'),
    ],
    [
      span('tag'.padStart(MARGIN - 1).padEnd(MARGIN), 'dim'),
      ...times(tags.count, (at) => span(` ${hex(tags.first + at)}`.padEnd(cellWidth), 'dim')),
    ],
    ...times(sets, (set) => {
      const held = times(ways, (way) => cache.line(set, way)?.tag);
      const cells = times(tags.count, (at) => cell(set, tags.first + at, held.includes(tags.first + at)));
      return [span(`set ${set} `.padStart(MARGIN), 'dim'), ...cells.flat()];
    }),
  ];
}
