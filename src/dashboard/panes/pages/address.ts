// The virtual address and the physical one, in bits.

import { bitsFor, hex, isPowerOfTwo } from '../../../core/numbers';
import type { Pager } from '../../../core/paging/pager';
import { address, binary } from '../../../explain/format';
import { widest } from '../../drawing/arrange';
import { blank, type Line, lineWidth, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cursorIn } from '../../state/scene';
import type { Section } from './packing';
import type { PagingView } from './paging-view';

export const levelRole = (level: number) => `block${level}` as Role;

/** The address of the cursor's page or else of the step, and whether it is the step's. */
export function addressInView({ scene, pager }: PagingView): { at: number; isStep: boolean } | null {
  const split = scene.moment.story.all('address-split').at(-1);
  const pointed = cursorIn(scene, 'pages')?.row;
  if (split && (pointed ?? split.page) === split.page) return { at: split.address, isStep: true };
  return pointed === undefined ? null : { at: pointed * pager.pieceSize, isStep: false };
}

/** A page number's bits, parted as the tables read them or else as the TLB does. */
function pageBits({ table, tlb, config }: Pager, page: number): Span[] {
  const sets = tlb && tlb.sets > 1 && isPowerOfTwo(tlb.sets) && config.levels === 1 ? tlb.sets : 1;
  const setBits = Math.min(bitsFor(sets), bitsFor(config.pages));
  const fields =
    sets > 1
      ? [binary(Math.floor(page / sets), bitsFor(config.pages) - setBits), binary(page % sets, setBits)]
      : table.indexesOf(page).map((index, level) => binary(index, table.bits[level]));
  return fields.map((field, index) => span(field && `${field} `, levelRole(index)));
}

/** The two addresses, with their offsets one above the other. From the fullest wording to the shortest. */
function addressLines({ scene, pager }: PagingView, at: number, isStep: boolean): Line[][] {
  const { config, tlb } = pager;
  const [page, offset] = [pager.pageOf(at), at % config.pageSize];
  const frame = isStep ? (scene.moment.story.all('translated').at(-1)?.frame ?? -1) : pager.table.frameOf(page);
  const texts = [at, Math.max(0, frame) * config.pageSize + offset].map((value) =>
    address(scene.machine.config, value),
  );
  const [virtual, physical] = texts.map((text) =>
    span(`${text.padStart(Math.max(texts[0].length, texts[1].length))} = `),
  );
  const fields = [pageBits(pager, page), [span(`${binary(Math.max(0, frame), bitsFor(config.frames))} `, 'good')]];
  const [upper, lower] = fields.map((bits) => [
    blank(widest(fields) - lineWidth(bits)),
    ...bits,
    span(`${binary(offset, bitsFor(config.pageSize))}  `),
  ]);
  const inTlb = tlb && tlb.sets > 1 ? ` (TLB tag ${hex(Math.floor(page / tlb.sets))}, set ${tlb.setOf(page)})` : '';
  const worded = (hasBits: boolean, place: string, rest: string): Line[] => [
    [span(' virtual  ', 'dim'), virtual, ...(hasBits ? upper : []), span(`page ${page}${place}${rest}`)],
    frame < 0
      ? []
      : [span(' physical ', 'dim'), physical, ...(hasBits ? lower : []), span(`frame ${frame}`, 'good'), span(rest)],
  ];
  const rest = `, offset ${offset}`;
  return [
    worded(true, inTlb, rest),
    worded(true, '', rest),
    worded(true, '', ''),
    worded(false, '', rest),
    worded(false, '', ''),
  ];
}

export const addressSplit =
  (view: PagingView): Section =>
  ({ width }) => {
    const shown = addressInView(view);
    // The rows are kept at a step without an address, so that what is below holds still.
    if (!shown) return width < 30 ? null : { lines: [[blank(width)], []] };
    const lines = addressLines(view, shown.at, shown.isStep).find((each) => widest(each) <= width);
    return lines ? { lines: [[...lines[0], blank(width - lineWidth(lines[0]))], lines[1]] } : null;
  };
