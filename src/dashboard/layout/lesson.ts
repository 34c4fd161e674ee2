import { figures } from '../../core/report';
import type { Moment } from '../../timeline/moment';
import type { Lesson } from '../panes/pane';
import { programsOf } from '../panes/source/shown-program';
import type { Scene } from '../state/scene';

const lessons = new WeakMap<Moment, Lesson>();

/** Typed steps are no part of a script's runs, so the present stands in for them. */
export function lessonOf(scene: Scene): Lesson {
  const { timeline, moment } = scene;
  const { machine } = moment;
  const { lessonFigures, hasTypedSteps } = timeline;
  const present = () => (hasTypedSteps || lessonFigures.length === 0 ? [figures(machine)] : []);
  const lesson = lessons.get(moment) ?? {
    machine,
    runs: [...lessonFigures, ...present()],
    programs: programsOf(scene),
  };
  lessons.set(moment, lesson);
  return lesson;
}
