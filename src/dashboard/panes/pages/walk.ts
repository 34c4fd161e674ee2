// The way from a virtual address through the table's levels to a physical one.

import { bitsFor, hex, isPowerOfTwo } from '../../../core/numbers';
import type { Pager } from '../../../core/paging/pager';
import { address, binary, bytes, counted } from '../../../explain/format';
import { times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, lineWidth, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cursorIn } from '../../state/scene';
import type { Section } from './packing';
import type { PagingView } from './paging-view';

const levelRole = (level: number) => `block${level}` as Role;

/** The address of the cursor's page or else of the step, and whether it is the step's. */
function addressInView({ scene, pager }: PagingView): { at: number; isStep: boolean } | null {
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

/** The entries of the table of one level that starts at a page. `walked` is the page whose entry is marked. */
function tableRow(
  { table, config }: Pager,
  level: number,
  start: number,
  walked: number | null,
  width: number,
): Span[] {
  const pagesEach = 2 ** table.bits.slice(level + 1).reduce((sum, bits) => sum + bits, 0);
  const total = Math.min(2 ** table.bits[level], Math.ceil((config.pages - start) / pagesEach));
  const picked = walked === null ? -1 : Math.floor((walked - start) / pagesEach);
  const isLast = level === config.levels - 1;
  const digits = `${total - 1}`.length;
  const each = digits + `${config.frames - 1}`.length + 4;
  const window = windowOn(picked < total ? Math.max(0, picked) : 0, total, Math.max(1, Math.floor((width - 2) / each)));
  const entries = times(window.count, (offset) => {
    const at = window.first + offset;
    const frame = table.frameOf(start + at);
    const target = isLast ? frame >= 0 && `f${frame}` : table.hasTable(level + 1, start + at * pagesEach) && '↓';
    const role = at === picked ? (`label${level}` as Role) : target ? 'text' : 'dim';
    return span(`${at === picked ? '▶' : ' '}${`${at}`.padStart(digits)}:${target || '·'}`.padEnd(each), role);
  });
  const more = (isHidden: boolean) => span(isHidden ? '…' : ' ', 'dim');
  return [more(window.first > 0), ...entries, more(window.first + window.count < total)];
}

function sizeLine({ table, config }: Pager, width: number): Line {
  const [made, flat] = [
    `${counted(table.tableCount, 'table')}, ${bytes(table.bytes)}`,
    bytes(config.pages * config.entryBytes),
  ];
  const whole = ` ${made}; one flat table would take ${flat}`;
  return [span(whole.length <= width ? whole : ` ${made}; flat, ${flat}`, 'dim')];
}

/** Every table that has been made or, where they do not fit, those on the way to the page in view. */
export const tableTree =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { pager, scene } = view;
    const { table, config } = pager;
    if (config.levels === 1 || height <= config.levels || width < 30) return null;
    const shown = addressInView(view);
    const isWalked = shown && (!shown.isStep || scene.moment.story.first('table-walked'));
    const walked = isWalked ? pager.pageOf(shown.at) : null;
    const isWhole = Math.max(table.tableCount, config.levels) < height;
    const tables = table.bits.flatMap((_, level) => {
      const covers = 2 ** table.bits.slice(level).reduce((sum, bits) => sum + bits);
      const starts = isWhole && table.tableCount > 0 ? table.tableStarts(level) : [view.page - (view.page % covers)];
      return starts.map((start) => {
        const path = table.indexesOf(start).slice(0, level).join('.');
        return { level, start, name: ` level ${level + 1}${path && ` under ${path}`}` };
      });
    });
    const margin = Math.max(...tables.map(({ name }) => name.length));
    const rows = tables.map(({ level, start, name }) => [
      span(name.padEnd(margin), levelRole(level)),
      ...(table.hasTable(level, start)
        ? tableRow(pager, level, start, walked, width - margin)
        : [span('  not made yet', 'dim')]),
    ]);
    return { lines: [...rows, sizeLine(pager, width)], more: isWhole ? '' : '… more tables' };
  };
