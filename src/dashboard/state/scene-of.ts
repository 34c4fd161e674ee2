import type { Moment } from '../../timeline/moment';
import type { Timeline } from '../../timeline/timeline';
import { isTabbed } from '../layout/sizes';
import { paneOf, panesOf, panesShowing } from '../panes/table';
import type { Scene } from './scene';
import type { Pending } from './snapshot';
import type { View } from './view';

type OfMoment = Pick<Scene, 'timeline' | 'moment' | 'machine' | 'front' | 'touched' | 'twin'>;

function ofMoment(timeline: Timeline, moment: Moment, last: Scene | null): OfMoment {
  const { machine, story, step, twin } = moment;
  const showing = panesShowing(story, machine);
  const isTyped = step !== null && step.line.line === undefined;
  const touched = isTyped ? [...(last?.touched ?? []).filter((id) => !showing.includes(id)), ...showing] : [];
  const front = showing.at(-1) ?? last?.front ?? '';
  const panes = panesOf(machine, timeline);
  return {
    timeline,
    moment,
    machine,
    touched,
    twin: twin && !twin.problem ? { isTwin: false, other: twin.moment } : undefined,
    front: panes.includes(front) ? front : panes[0],
  };
}

/** The last scene itself while nothing in it has changed, so that no pane is drawn again. */
export function sceneOf(timeline: Timeline, { shown, quiz }: Pending, view: View, last: Scene | null): Scene {
  const moment = shown ?? timeline.moment;
  const lastOpenStep = quiz?.furthest ?? Infinity;
  const base = last?.moment === moment ? last : ofMoment(timeline, moment, last);
  const panes = panesOf(moment.machine, timeline);
  const [chosen, zoomed] = [view.focus, view.zoom].map((pane) => (pane && panes.includes(pane) ? pane : null));
  // Tabs follow the step until the user picks one.
  const follows = isTabbed(view.size) && view.cursor === null;
  const focus = view.mode === 'typing' ? null : (zoomed ?? (follows ? null : chosen) ?? base.front);
  const cursor = focus === view.focus && focus !== null ? view.cursor : null;
  const chosenByUser = { focus, cursor, zoomed, modes: view.modes, lastOpenStep };
  if (base === last && Object.entries(chosenByUser).every(([key, value]) => last[key as keyof Scene] === value))
    return last;
  const scene = { ...base, ...chosenByUser, selection: null };
  return focus && cursor ? { ...scene, selection: paneOf(focus).select?.(scene, cursor) ?? null } : scene;
}

const twinScenes = new WeakMap<Scene, Scene>();

/** The same view of the twin's machine. The cursor stays with the lesson. */
export function twinSceneOf(scene: Scene): Scene {
  const moment = scene.twin?.other ?? scene.moment;
  const twinScene = twinScenes.get(scene) ?? {
    ...scene,
    moment,
    machine: moment.machine,
    focus: null,
    cursor: null,
    selection: null,
    twin: { isTwin: true, other: scene.moment },
  };
  twinScenes.set(scene, twinScene);
  return twinScene;
}
