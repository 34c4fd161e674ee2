import { hex } from '../../../core/numbers';
import type { Tlb, TlbEntry } from '../../../core/paging/tlb';
import { grouped } from '../../../explain/format';
import { tlbTraits } from '../../../explain/paging/configuration';
import { columns, hidden, times, widest, windowOn } from '../../drawing/arrange';
import { blank, type Line, type Span, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { headings, pointer } from '../pane';
import { frameLight } from './frames';
import type { Drawing, Section } from './packing';
import { holdsCell, type PagingView, pageLabel } from './paging-view';

const isTouched = ({ pager, marks }: PagingView, entry: TlbEntry | null) =>
  entry?.process === pager.process && entry.page === marks.page;

function roleOf(view: PagingView, entry: TlbEntry): Role {
  const { story } = view.scene.moment;
  if (entry.frame === null) return 'dim';
  if (!isTouched(view, entry)) return 'text';
  return story.first('tlb-miss') ? 'bad' : story.first('tlb-hit') ? 'good' : 'accent';
}

/** Its name, its frame, its owner, and a mark if the set's next miss replaces it. */
function entryCells(view: PagingView, tlb: Tlb, set: number, way: number, name: (entry: TlbEntry) => string): Span[] {
  const entry = tlb.at(set, way);
  if (!entry) return [span('·', 'dim'), blank(0), blank(0), blank(1)];
  const role = roleOf(view, entry);
  const isNext = entry.frame !== null && tlb.ways > 1 && tlb.wayToFill(set) === way;
  return [
    span(name(entry), role),
    span(entry.frame === null ? 'inval' : `${entry.frame}`, role),
    holdsCell(view, entry.frame === null ? null : entry, 6),
    span(isNext ? '×' : ' ', 'bad'),
  ];
}

/** One set's entries, a row each. */
function asList(view: PagingView, tlb: Tlb, room: number): Drawing {
  const set = tlb.setOf(view.page);
  const touched = times(tlb.ways, (way) => way).find((way) => isTouched(view, tlb.at(set, way)));
  const window = windowOn(touched ?? 0, tlb.ways, room);
  const rows = times(window.count, (row) => {
    const way = window.first + row;
    const frame = tlb.at(set, way)?.frame;
    const cells = [
      pointer(way === touched),
      ...entryCells(view, tlb, set, way, (entry) => pageLabel(view.pager, entry)),
    ];
    return { cells, light: frame == null ? undefined : frameLight(view, frame) };
  });
  const lines = columns([headings(' ', 'page', 'frame', view.hasOwners ? 'holds' : ''), ...rows], 'lrrll');
  return { lines, more: tlb.sets > 1 ? `TLB set ${set} of ${tlb.sets}` : hidden(window) };
}

/** A row for each set, as the books draw it. */
function bySets(view: PagingView, tlb: Tlb, room: number, isTitled: boolean): Drawing {
  const { pager, marks } = view;
  const window = windowOn(tlb.setOf(view.page), tlb.sets, room);
  const tag = ({ process, page }: TlbEntry) =>
    `${pager.tables.size > 1 ? `${process}:` : ''}${hex(Math.floor(page / tlb.sets))}`;
  const rows = times(window.count, (row) => {
    const set = window.first + row;
    const isPicked = marks.page !== null && tlb.setOf(marks.page) === set;
    const ways = times(tlb.ways, (way) => entryCells(view, tlb, set, way, tag));
    return {
      cells: [span(`${pointer(isPicked).text}${`${set}`.padStart(2)}`, isPicked ? 'accent' : 'dim'), ...ways.flat()],
    };
  });
  const head = headings(isTitled ? 'set' : 'TLB set', ...times(tlb.ways, () => [' tag', 'frame', '', '']).flat());
  return { lines: columns([head, ...rows], `r${'rrll'.repeat(tlb.ways)}`), more: hidden(window) };
}

function title({ pager: { config, counts } }: PagingView): Line {
  const traits = tlbTraits(config).map((trait) => `${trait} `);
  const hits = `${grouped(counts.tlbHits)}/${grouped(counts.tlbHits + counts.tlbMisses)} hits`;
  return [span(' TLB ', 'strong'), span(traits.join(''), 'dim'), span(hits.padEnd(10))];
}

const MOST_WAYS_ABREAST = 16;

export const tlbSection =
  (view: PagingView): Section =>
  ({ width, height }) => {
    const { tlb, config } = view.pager;
    if (!tlb || height < 2 + Math.min(2, config.tlbEntries)) return null;
    // The title's row is given up sooner than the last set's.
    const isTitled = height !== tlb.sets + 1;
    const sets =
      tlb.sets > 1 && tlb.ways <= MOST_WAYS_ABREAST ? bySets(view, tlb, height - (isTitled ? 2 : 1), isTitled) : null;
    if (sets && widest(sets.lines) <= width) return isTitled ? { ...sets, lines: [title(view), ...sets.lines] } : sets;
    const { lines, more } = asList(view, tlb, height - 2);
    return { lines: [title(view), ...lines], more };
  };
