// The way from a virtual address through the table's levels to a frame.

import { bitsFor } from '../../../core/numbers';
import type { Pager } from '../../../core/paging/pager';
import { address, binary, bytes, counted } from '../../../explain/format';
import { times, windowOn } from '../../drawing/arrange';
import { type Line, lineWidth, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { cursorIn, type Scene } from '../../state/scene';

const levelRole = (level: number) => `block${level}` as Role;

function splitLine({ machine }: Scene, pager: Pager, at: number, width: number): Line {
  const { table, config } = pager;
  const [page, offset] = [Math.floor(at / config.pageSize), at % config.pageSize];
  const start = span(` ${address(machine.config, at)} = page ${page}`);
  const indexes = table.indexesOf(page);
  const inBits = [
    start,
    span(' ('),
    ...indexes.map((index, level) =>
      span(`${level > 0 ? ' ' : ''}${binary(index, table.bits[level]) || '-'}`, levelRole(level)),
    ),
    span(`), offset ${offset} (${binary(offset, bitsFor(config.pageSize)) || '-'})`),
  ];
  return lineWidth(inBits) <= width ? inBits : [start, span(`, offset ${offset}`)];
}

/** The entries of the table that covers the page at one level. */
function tableRow(pager: Pager, page: number, level: number, width: number): Span[] {
  const { table, config } = pager;
  const name = span(config.levels > 1 ? ` level ${level + 1} ` : ' table ', levelRole(level));
  if (!table.hasTable(level, page)) return [name, span(' not made yet', 'dim')];
  const index = table.indexesOf(page)[level];
  const pagesEach = 2 ** table.bits.slice(level + 1).reduce((sum, bits) => sum + bits, 0);
  const base = page - (page % (pagesEach * 2 ** table.bits[level]));
  const isLast = level === config.levels - 1;
  const total = Math.min(2 ** table.bits[level], Math.ceil((config.pages - base) / pagesEach));
  const each = `${total - 1}`.length + (isLast ? `${config.frames - 1}`.length + 1 : 1) + 3;
  const window = windowOn(index, total, Math.max(1, Math.floor((width - name.text.length - 3) / each)));
  const entries = times(window.count, (offset) => {
    const at = window.first + offset;
    const frame = table.frameOf(base + at);
    const target = isLast ? frame >= 0 && `f${frame}` : table.hasTable(level + 1, base + at * pagesEach) && '↓';
    const role = at === index ? (`label${level}` as Role) : target ? 'text' : 'dim';
    return span(`${at === index ? '▶' : ' '}${at}:${target || '·'} `, role);
  });
  const more = (isHidden: boolean) => span(isHidden ? '…' : '', 'dim');
  return [name, more(window.first > 0), ...entries, more(window.first + window.count < total)];
}

function memoryLine({ table, config }: Pager): Line {
  const made = counted(
    table.tablesPerLevel.reduce((sum, count) => sum + count),
    'table',
  );
  return [
    span(
      ` ${made}, ${bytes(table.bytes)}; one flat table would take ${bytes(config.pages * config.entryBytes)}`,
      'dim',
    ),
  ];
}

/** The walk for the cursor's page or the last step's, the most telling rows first. */
export function walk(scene: Scene, pager: Pager, width: number, height: number): Line[] {
  const { story } = scene.moment;
  const { pageSize, levels } = pager.config;
  const split = story.all('address-split').at(-1);
  const pointed = cursorIn(scene, 'pages')?.row;
  const isStep = split !== undefined && (pointed ?? split.page) === split.page;
  const at = isStep ? split.address : pointed === undefined ? null : pointed * pageSize;
  if (at === null) return levels > 1 ? [memoryLine(pager)] : [];
  const translated = isStep ? story.all('translated').at(-1) : undefined;
  const result = translated
    ? ` → frame ${translated.frame} → ${address(scene.machine.config, translated.physical)}`
    : '';
  const first = [...splitLine(scene, pager, at, width - result.length), span(result, 'good')];
  const skipped = isStep && story.first('tlb-hit') ? [[span(' The TLB has it, so no table is read.', 'dim')]] : [];
  const walked = !isStep || story.first('table-walked');
  const tables = walked ? times(levels, (level) => tableRow(pager, Math.floor(at / pageSize), level, width)) : skipped;
  return [first, ...tables, ...(levels > 1 ? [memoryLine(pager)] : [])].slice(0, Math.max(0, height));
}
