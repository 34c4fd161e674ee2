// Which panes stand beside their twin's, and what such a pair needs.

import type { MachineConfig } from '../../core/config';
import type { Machine } from '../../core/machine';
import type { Lesson, Needs, Pane } from '../panes/pane';
import { PANES, paneOf, panesOf } from '../panes/table';
import type { Scene } from '../state/scene';

/** What a change to one part changes in turn. */
const DOWNSTREAM = ['heap', 'paging', 'cache'];

/** Room for `what if`, a setting and a figure in the title. */
const TITLE_WIDTH = 36;

export const settingsDiffer = ({ settings }: Pane, one: MachineConfig, other: MachineConfig) =>
  JSON.stringify(settings?.(one)) !== JSON.stringify(settings?.(other));

/** The panes whose settings the twin changes and, if `isWide`, those that the change reaches. */
export function twinned({ machine, twin }: Scene, isWide: boolean): Pane[] {
  if (!twin) return [];
  const panes = panesOf(twin.other.machine).map(paneOf);
  const changed = panes.filter((pane) => settingsDiffer(pane, machine.config, twin.other.machine.config));
  const stage = ({ part }: Pane) => (part ? DOWNSTREAM.indexOf(part) : -1);
  const follows = (pane: Pane) => (cause: Pane) =>
    pane.part && cause.part && (stage(pane) - stage(cause) || PANES.indexOf(pane) - PANES.indexOf(cause)) > 0;
  return panes.filter((pane) => changed.includes(pane) || (isWide && changed.some(follows(pane))));
}

/** Of each half, so that the two are alike. */
export function needsOfPair(pane: Pane, lesson: Lesson, twin: Machine): Needs {
  const [one, other] = [pane.needs(lesson), pane.needs({ ...lesson, machine: twin })];
  const both = (measure: (needs: Needs) => number) => Math.max(measure(one), measure(other));
  return {
    ...one,
    least: { width: both(({ least }) => least.width), height: both(({ least }) => least.height) },
    most: { width: both(({ most }) => most.width), height: both(({ most }) => most.height) },
    width: both(({ width, least }) => Math.max(TITLE_WIDTH, width ?? least.width)),
    rowsAt: (width) => both(({ rowsAt, most }) => rowsAt?.(width) ?? most.height),
  };
}

/** From the longest wording to the shortest. A policy's name says enough without its key. */
export function twinTitles(label: string): string[] {
  const brief = label.replace(/(?<!\S)(allocator|paging|protocol|l1\.policy)=/g, '');
  return [`what if ${label}`, `what if ${brief}`, `if ${brief}`];
}
