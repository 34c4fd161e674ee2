import type { Machine } from '../../core/machine';
import { PANE_IDS, type PaneId } from '../state/view';
import { cachePane } from './cache/cache-pane';
import { freePane } from './free/free-pane';
import { stepsPane } from './log/steps-pane';
import { memoryPane } from './memory/memory-pane';
import { pagesPane } from './pages/pages-pane';
import type { Pane } from './pane';

export const PANES: Record<PaneId, Pane> = {
  memory: memoryPane,
  free: freePane,
  l1: cachePane(0),
  l2: cachePane(1),
  l3: cachePane(2),
  pages: pagesPane,
  log: stepsPane,
};

/** The panes that this machine has, in the order of their digits. With no caches, L1's pane says so. */
export function panesOf({ caches }: Machine): PaneId[] {
  return PANE_IDS.filter((id) => !/^l[23]$/.test(id) || Number(id[1]) <= caches.levels.length);
}
