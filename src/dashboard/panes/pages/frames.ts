// Physical memory's side of paging: the frames, their history, and the TLB.

import type { PageRef } from '../../../core/paging/events';
import type { Pager } from '../../../core/paging/pager';
import { Outcome } from '../../../core/paging/recent-references';
import { counted } from '../../../explain/format';
import { columns, times, type Window, windowOn } from '../../drawing/arrange';
import { blank, type Line, line, type Span, span } from '../../drawing/line';
import type { Scene } from '../../state/scene';
import { linksPhysical } from '../../state/selection';
import { headings, lightOf, pointer } from '../pane';
import { bitsOf, nextVictim, pageInView } from './page-table';

/** With several processes, a page is named with its process: 2:5 is process 2's page 5. */
const nameOf = (pager: Pager, { process, page }: PageRef) => (pager.tables.size > 1 ? `${process}:${page}` : `${page}`);

export function framesInView(scene: Scene, pager: Pager, room: number): Window {
  const frame = pager.table.frameOf(pageInView(scene, pager));
  const target = frame >= 0 ? frame : (scene.moment.story.first('victim-chosen')?.frame ?? pager.frames.inUse);
  return windowOn(target, pager.frames.count, room);
}

export function frameList(scene: Scene, pager: Pager, window: Window): Line[] {
  const { frames, config } = pager;
  const { story } = scene.moment;
  const touched = (story.first('translated') ?? story.first('page-loaded') ?? story.first('victim-chosen'))?.frame;
  const victim = nextVictim(scene, pager);
  const rows = times(window.count, (row) => {
    const number = window.first + row;
    const frame = frames.at(number);
    const linked = linksPhysical(scene.selection, { address: number * config.pageSize, size: config.pageSize });
    return {
      cells: [
        pointer(number === touched),
        span(`${number}`, 'dim'),
        frame ? span(nameOf(pager, frame)) : span('·', 'dim'),
        span(frame ? bitsOf(frame).slice(2) : '', frame?.dirty ? 'warn' : 'text'),
        span(number === victim ? '×' : ' ', 'bad'),
        span(frames.hand === null ? '' : number === frames.hand ? '← hand' : ' ', 'accent'),
      ],
      light: lightOf(false, linked),
    };
  });
  return columns([headings(' ', 'frame', 'page', 'bits'), ...rows], 'lrrlll');
}

/** The textbook's grid: a column for each reference, with what every frame held after it. */
export function referenceGrid(_scene: Scene, pager: Pager, window: Window, width: number): Line[] {
  const references = pager.recent.columns(
    times(window.count, (row) => window.first + row),
    (frame) => pager.frames.at(frame),
  );
  if (references.length === 0 || width < 8) return [];
  const grid: Span[][] = [];
  for (const reference of references.toReversed()) {
    const row = reference.frame - window.first;
    const isFault = reference.outcome === Outcome.Fault;
    const outcome = isFault ? 'bad' : 'good';
    const cells = reference.held.map((page, at) =>
      page ? span(nameOf(pager, page), at === row ? outcome : 'dim') : span('·', 'border'),
    );
    grid.unshift([span(nameOf(pager, reference), 'strong'), ...cells, span(isFault ? 'F' : '', 'bad')]);
  }
  const each = Math.max(2, ...grid.flat().map(({ text }) => text.length)) + 1;
  const shown = grid.slice(-Math.max(1, Math.floor((width - 5) / each)));
  const label = (row: number) => (row === 0 ? 'ref' : row > window.count ? 'fault' : `${window.first + row - 1}`);
  return times(window.count + 2, (row) => [
    span(label(row).padStart(5), 'dim'),
    ...shown.flatMap((column) => [blank(each - column[row].text.length), column[row]]),
  ]);
}

export function tlbList({ moment: { story } }: Scene, pager: Pager, height: number): Line[] {
  const { config, counts } = pager;
  if (config.tlbEntries === 0 || height < 3) return [];
  const entries = times(config.tlbEntries, (slot) => pager.tlb?.at(0, slot));
  const hit = story.first('tlb-hit');
  const touched = (hit ?? story.first('tlb-filled'))?.frame;
  const room = height - 2;
  const shown = Math.min(config.tlbEntries, config.tlbEntries > room ? room - 1 : room);
  const rows = times(shown, (row) => {
    const entry = entries[row];
    if (!entry) return { cells: [pointer(false), span('·', 'dim')] };
    const role = entry.frame !== touched ? 'text' : hit ? 'good' : 'bad';
    const mark = row === pager.tlb?.wayToFill(0) ? '×' : '';
    return {
      cells: [
        pointer(entry.frame === touched),
        span(nameOf(pager, entry), role),
        span(`${entry.frame}`, role),
        span(mark, 'bad'),
      ],
    };
  });
  return [
    [span('  TLB ', 'strong'), span(`${counts.tlbHits}/${counts.tlbHits + counts.tlbMisses} hits`)],
    ...columns([headings(' ', 'page', 'frame'), ...rows], 'lrrl'),
    ...(shown < config.tlbEntries ? [line(`  ↓ ${counted(config.tlbEntries - shown, 'more', 'more')}`, 'dim')] : []),
  ];
}
