import type { Frame } from '../../../core/paging/frame-pool';
import type { Pager } from '../../../core/paging/pager';
import { columns, hidden, times, windowOn } from '../../drawing/arrange';
import { blank, type Line, type Span, span } from '../../drawing/line';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { headings, lightOf, rowNumber } from '../pane';

export const bitsOf = ({ referenced, dirty }: Frame) => `V ${referenced ? 'R' : ' '} ${dirty ? 'D' : ' '}`;

/** The page to keep in view: the cursor's, the selection's or the last step's. */
export function pageInView(scene: Scene, { config }: Pager): number {
  const linked = linkTo(scene, 'pages')?.virtual;
  const page = linked ? Math.floor(linked.address / config.pageSize) : (scene.highlights.page ?? 0);
  return cursorIn(scene, 'pages')?.row ?? Math.min(page, config.pages - 1);
}

/** In the middle of a fault this is the victim just chosen, since choosing may have moved the policy on. */
export function nextVictim({ moment: { story } }: Scene, pager: Pager): number {
  return (story.first('page-loaded') ? undefined : story.first('victim-chosen'))?.frame ?? pager.frames.nextVictim;
}

function entry(scene: Scene, pager: Pager, page: number, victim: number): Span[] {
  const { highlights } = scene;
  const { story } = scene.moment;
  const frame = pager.frames.at(pager.table.frameOf(page));
  const isThis = (event: { process: number; page: number }) => event.page === page && event.process === pager.process;
  const faulted = story.all('page-fault').some(isThis);
  const lost = story.all('victim-chosen').some(isThis);
  const touched = highlights.page === page;
  const role = faulted || lost ? 'bad' : touched && story.first('translated') ? 'good' : frame?.dirty ? 'warn' : 'text';
  const number = rowNumber(page, touched);
  if (!frame) return [number, span('·', 'dim'), span(lost ? 'out' : faulted ? 'fault' : '', role)];
  return [
    number,
    span(`${frame.frame === victim ? '× ' : ''}${frame.frame}`, role),
    span(bitsOf(frame), role),
    pager.tlb?.has(pager.process, page) ? span(' ●', 'accent') : blank(0),
  ];
}

/** The running process's page table. */
export function pageTable(scene: Scene, pager: Pager, height: number): { lines: Line[]; more: string } {
  const { pages, pageSize, tlbEntries } = pager.config;
  const window = windowOn(pageInView(scene, pager), pages, height - 1);
  const victim = nextVictim(scene, pager);
  const rows = times(window.count, (row) => {
    const page = window.first + row;
    const linked = linksVirtual(linkTo(scene, 'pages'), { address: page * pageSize, size: pageSize });
    return { cells: entry(scene, pager, page, victim), light: lightOf(cursorIn(scene, 'pages')?.row === page, linked) };
  });
  const head = headings('page', 'frame', 'bits ', tlbEntries > 0 ? 'TLB' : '');
  return { lines: columns([head, ...rows], 'rrll'), more: hidden(window) };
}
