import type { Machine } from '../../core/machine';
import type { Story } from '../../explain/story';
import { squash } from '../../language/words';
import type { Timeline } from '../../timeline/timeline';
import { arraysPane } from './arrays/arrays-pane';
import { busPane } from './bus/bus-pane';
import { cachePane } from './cache/cache-pane';
import { freePane } from './free/free-pane';
import { stepsPane } from './log/steps-pane';
import { memoryPane } from './memory/memory-pane';
import { pagesPane } from './pages/pages-pane';
import type { Pane } from './pane';
import { segmentsPane } from './segments/segments-pane';
import { programsIn } from './source/shown-program';
import { sourcePane } from './source/source-pane';

/** In the order in which they stand on the screen. */
export const PANES: Pane[] = [
  memoryPane,
  freePane,
  sourcePane,
  arraysPane,
  cachePane(0),
  cachePane(1),
  cachePane(2),
  busPane,
  pagesPane,
  segmentsPane,
  stepsPane,
];

/** Unless it is zoomed, it is the strip under the other panes. */
export const LOG_PANE = stepsPane.id;

export const paneOf = (id: string) => PANES.find((pane) => pane.id === id) as Pane;

/** The id of the pane that a word names; null for `off`, and for a word that names none. */
export function paneNamed(word: string): string | null {
  return PANES.find(({ id, spellings = [] }) => [id, ...spellings].map(squash).includes(squash(word)))?.id ?? null;
}

/** The ids of the panes that this machine has. A guest that does not say comes with a program, also one that the script has ahead. */
export function panesOf(machine: Machine, timeline?: Timeline): string[] {
  const hasProgram = machine.program !== null || programsIn(timeline?.script ?? null).length > 0;
  return PANES.filter(({ exists, isGuest }) => exists?.(machine) ?? (!isGuest || hasProgram)).map(({ id }) => id);
}

/** The panes that a step shows in, that of its latest event last. */
export function panesShowing({ events }: Story, machine: Machine): string[] {
  const latest = (id: string) => events.findLastIndex((event) => paneOf(id).shows?.(event));
  const places = panesOf(machine).map((id) => ({ id, place: latest(id) }));
  const shown = places.filter(({ place }) => place >= 0);
  return shown
    .sort((one, other) => one.place - other.place || PANES.indexOf(paneOf(other.id)) - PANES.indexOf(paneOf(one.id)))
    .map(({ id }) => id);
}
