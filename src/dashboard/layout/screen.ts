import { wrap } from '../drawing/line';
import { type Paragraph, paragraphsOf, rowsOf } from '../panes/log/log-text';
import { LOG_PANE } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { PaneId } from '../state/view';
import { type Layout, layoutOf, logWidth } from './layout';
import { isTabbed } from './sizes';

export interface Screen extends Layout {
  readonly paragraphs: readonly Paragraph[];
  /** The tab in front, when the panes are tabs. */
  readonly tab: PaneId | null;
}

function logText({ scene, view: { notice, overlay, size }, quiz }: Snapshot): Paragraph[] {
  const width = (overlay ? size.width : logWidth(size)) - 2;
  const lead = notice?.tone === 'good' ? '' : '! ';
  const noticed = notice ? [{ lines: wrap(notice.text, width, notice.tone, lead), detail: 0 }] : [];
  if (overlay && !overlay.isStop) return noticed;
  if (quiz?.says && scene.timeline.position === quiz.furthest && !scene.moment.phase)
    return [
      ...quiz.says.map(({ text, role, lead, detail }) => ({ lines: wrap(text, width, role, lead), detail })),
      ...noticed,
    ];
  return [...paragraphsOf(scene, width, notice !== null), ...noticed];
}

/** The log's text comes first, since the panes make room for a long caption. */
export function screenOf(snapshot: Snapshot): Screen {
  const { scene, view } = snapshot;
  const paragraphs = logText(snapshot);
  const tab = isTabbed(view.size) ? (scene.zoomed ?? scene.focus ?? scene.front) : null;
  const logRows = rowsOf(paragraphs, scene.zoomed === LOG_PANE ? Infinity : 0).length;
  return { ...layoutOf(snapshot, scene.zoomed ?? tab, logRows), paragraphs, tab };
}
