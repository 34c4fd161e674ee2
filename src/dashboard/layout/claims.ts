// Which panes ask for room: those of the lesson, those that were asked for, and those brought back.

import type { Machine } from '../../core/machine';
import { figures } from '../../core/report';
import type { Moment } from '../../timeline/moment';
import type { Lesson, Needs, Pane } from '../panes/pane';
import { LOG_PANE, PANES, paneOf, panesOf } from '../panes/table';
import type { Scene } from '../state/scene';
import type { Snapshot } from '../state/snapshot';
import type { PaneId } from '../state/view';
import { panesAsked } from './asked-panes';
import type { Claim } from './tiling';

/** What a change to one part changes in turn. */
const DOWNSTREAM = ['heap', 'paging', 'cache'];

const lessons = new WeakMap<Moment, Lesson>();

/** Typed steps are no part of a script's runs, so the present stands in for them. */
export function lessonOf({ timeline, moment }: Scene): Lesson {
  const { machine } = moment;
  const { lessonFigures, hasTypedSteps } = timeline;
  const present = () => (hasTypedSteps || lessonFigures.length === 0 ? [figures(machine)] : []);
  const lesson = lessons.get(moment) ?? { machine, runs: [...lessonFigures, ...present()] };
  lessons.set(moment, lesson);
  return lesson;
}

function differs({ settings }: Pane, one: Machine, other: Machine): boolean {
  return JSON.stringify(settings?.(one.config)) !== JSON.stringify(settings?.(other.config));
}

/** The panes whose settings the twin changes and, if `isWide`, those that the change reaches. */
function twinned({ machine, twin }: Scene, isWide: boolean): Pane[] {
  if (!twin) return [];
  const panes = panesOf(twin.other.machine).map(paneOf);
  const changed = panes.filter((pane) => differs(pane, machine, twin.other.machine));
  const stage = ({ part }: Pane) => (part ? DOWNSTREAM.indexOf(part) : -1);
  const follows = (pane: Pane) => (cause: Pane) =>
    pane.part && cause.part && (stage(pane) - stage(cause) || PANES.indexOf(pane) - PANES.indexOf(cause)) > 0;
  return panes.filter((pane) => changed.includes(pane) || (isWide && changed.some(follows(pane))));
}

function chosen(snapshot: Snapshot, lesson: Lesson, panes: readonly Pane[]): { shown: Pane[]; isAsked: boolean } {
  const asked = panesAsked(snapshot);
  const named = panes.filter(({ id }) => asked !== 'all' && asked?.includes(id));
  if (named.length > 0) return { shown: named, isAsked: true };
  const used = panes.filter((pane) => pane.matters(lesson));
  const isFull = asked === 'all' || (asked === null && !snapshot.scene.timeline.script) || used.length === 0;
  // A program has the screen to itself even when it was typed, since the full dashboard has no room for it.
  const hasGuest = asked !== 'all' && used.some(({ isGuest }) => isGuest);
  return isFull && !hasGuest ? { shown: [...panes], isAsked: true } : { shown: used, isAsked: false };
}

/** `also` is a pane that must be among them. */
export function claimsOf(snapshot: Snapshot, isWide: boolean, also?: PaneId): Claim[] {
  const { scene, view } = snapshot;
  const lesson = lessonOf(scene);
  const panes = panesOf(scene.machine).flatMap((id) => (id === LOG_PANE ? [] : [paneOf(id)]));
  const { shown, isAsked } = chosen(snapshot, lesson, panes);
  const paired = twinned(scene, isWide);
  const changed = twinned(scene, false);
  const back = [...scene.touched, ...view.picked];
  const isFront = (pane: Pane) => pane.id === back.at(-1) || pane.id === scene.touched.at(-1);
  const wanted = panes.filter((pane) => shown.includes(pane) || back.includes(pane.id) || pane.id === also);
  const compared = wanted.some((pane) => changed.includes(pane)) ? [] : changed.slice(0, 1);
  return panes
    .filter((pane) => wanted.includes(pane) || compared.includes(pane))
    .map((pane) => {
      const own = pane.needs(lesson);
      const isPaired = paired.includes(pane) && scene.twin;
      const needs = isPaired ? larger(own, pane.needs({ ...lesson, machine: isPaired.other.machine })) : own;
      const isCalled = isFront(pane) && !shown.includes(pane);
      const worth = (needs.worth ?? 1) * (changed.includes(pane) ? 3 : 1) + (pane.id === view.picked.at(-1) ? 1 : 0);
      return {
        id: pane.id,
        needs: { ...needs, worth },
        copies: isPaired ? 2 : 1,
        isPinned: isCalled || pane.id === view.picked.at(-1) || (isAsked && !scene.twin && shown.includes(pane)),
      };
    });
}

function larger(one: Needs, other: Needs): Needs {
  const both = (measure: (needs: Needs) => number) => Math.max(measure(one), measure(other));
  return {
    ...one,
    least: { width: both(({ least }) => least.width), height: both(({ least }) => least.height) },
    most: { width: both(({ most }) => most.width), height: both(({ most }) => most.height) },
    width: both(({ width, least }) => width ?? least.width),
    rowsAt: (width) => both(({ rowsAt, most }) => rowsAt?.(width) ?? most.height),
  };
}
