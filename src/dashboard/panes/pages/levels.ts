// The tables of a page table with several levels: as a tree with arrows or, in less room, a row each.

import type { Pager } from '../../../core/paging/pager';
import { bytes, counted } from '../../../explain/format';
import { beside, times, widest, windowOn } from '../../drawing/arrange';
import { type Arrow, drawArrows } from '../../drawing/arrows';
import { blank, type Line, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { addressInView, levelRole } from './address';
import { frameLines, framesInView } from './frames';
import type { Section } from './packing';
import type { PagingView } from './paging-view';

const LANES = { least: 4, most: 14 };

/** The page for which the tables are read; null if none is, as after a TLB hit. */
function walkedPage(view: PagingView): number | null {
  const shown = addressInView(view);
  const isWalked = shown && (!shown.isStep || view.scene.moment.story.first('table-walked'));
  return isWalked ? view.pager.pageOf(shown.at) : null;
}

/** A table's heading, or one of its entries. Each stands for the pages from `start` on. */
interface TreeRow {
  readonly line: Line;
  readonly start: number;
  readonly kind: 'heading' | 'valid' | 'invalid';
  readonly isWalked: boolean;
}

/** One level's tables, one below the other: with all their entries if those fit, and else with the valid ones. */
function levelRows({ table, config }: Pager, level: number, walked: number | null, height: number): TreeRow[] {
  const [covers, each] = [table.pagesUnder(level), table.pagesUnder(level + 1)];
  const isLast = level === config.levels - 1;
  const starts = table.tableStarts(level);
  const valid = isLast ? table.residentPages() : table.tableStarts(level + 1);
  const isDense = starts.length * (covers / each + 1) <= height;
  const digits = `${covers / each - 1}`.length;
  return starts.flatMap((start) => {
    const isOnPath = walked !== null && walked >= start && walked < start + covers;
    const picked = isOnPath ? [walked - (walked % each)] : [];
    const own = [...new Set([...valid.filter((page) => page >= start && page < start + covers), ...picked])];
    const pages = isDense
      ? times(covers / each, (index) => start + index * each)
      : own.sort((one, other) => one - other);
    const entries = pages.map((page): TreeRow => {
      const [isValid, isWalked] = [valid.includes(page), picked.includes(page)];
      const target = !isValid ? '·' : isLast ? `frame ${table.frameOf(page)}` : 'table';
      const text = `${isWalked ? '▶' : ' '}${`${(page - start) / each}`.padStart(digits)}: ${target} `;
      const role = isWalked ? (`label${level}` as Role) : isValid ? 'text' : 'dim';
      return { line: [blank(1), span(text, role)], start: page, kind: isValid ? 'valid' : 'invalid', isWalked };
    });
    const heading = [
      span(` level ${level + 1}`, levelRole(level)),
      span(`, ${bytes((covers / each) * config.entryBytes)} `, 'dim'),
    ];
    return [{ line: heading, start, kind: 'heading', isWalked: isOnPath }, ...entries];
  });
}

/** Every table that has been made, with arrows down the levels and on to the frames. */
export const tableTree =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { pager } = view;
    const { table, config } = pager;
    const room = height - 1;
    if (
      config.levels === 1 ||
      table.tableCount === 0 ||
      Math.max(table.tableCount / config.levels, table.residentCount) > room
    )
      return null;
    const walked = walkedPage(view);
    const levels = times(config.levels, (level) => levelRows(pager, level, walked, room));
    const { numbers, more } = framesInView(view, room - 1);
    const blocks = [
      ...levels.map((rows) => rows.map(({ line }) => line)),
      frameLines(view, numbers).map((line) => [blank(1), ...line]),
    ];
    const rows = Math.max(...blocks.map(({ length }) => length));
    const spare = width - blocks.reduce((sum, block) => sum + widest(block), 0);
    const lanes = Math.min(LANES.most, Math.floor(spare / config.levels));
    if (rows > room || lanes < LANES.least) return null;
    const rowOf = (level: number, page: number) =>
      levels[level]?.findIndex(({ kind, start }) => kind === 'heading' && start === page) ??
      (numbers.indexOf(table.frameOf(page)) + 1 || -1);
    const arrows = levels.map((entries, level) =>
      entries
        .flatMap(({ kind, start, isWalked }, from): Arrow[] =>
          kind === 'valid' ? [{ from, to: rowOf(level + 1, start), role: isWalked ? 'accent' : 'dim' }] : [],
        )
        .filter(({ to }) => to >= 0)
        .sort((one, other) => +(one.role === 'accent') - +(other.role === 'accent')),
    );
    const joined = blocks.flatMap((block, level) =>
      arrows[level] ? [block, drawArrows(arrows[level], lanes, rows)] : [block],
    );
    return { lines: [...beside(joined, 0), sizeLine(pager, width)], more };
  };

/** The entries of the table of one level that starts at a page. `walked` is the page whose entry is marked. */
function tableRow(
  { table, config }: Pager,
  level: number,
  start: number,
  walked: number | null,
  width: number,
): Span[] {
  const pagesEach = table.pagesUnder(level + 1);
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
export const tablesInRows =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { pager } = view;
    const { table, config } = pager;
    if (config.levels === 1 || height <= config.levels || width < 30) return null;
    const walked = walkedPage(view);
    const isWhole = Math.max(table.tableCount, config.levels) < height;
    const tables = table.bits.flatMap((_, level) => {
      const covers = table.pagesUnder(level);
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
