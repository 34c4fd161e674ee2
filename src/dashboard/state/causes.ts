import type { Timeline } from '../../timeline/timeline';
import type { Scene } from './scene';
import type { View } from './view';

function evictionOfSelected({ machine: { pager }, selection }: Scene): number | undefined {
  if (!pager || !selection?.virtual || selection.physical.length > 0) return undefined;
  return pager.table.departures.find(Math.floor(selection.virtual.address / pager.config.pageSize))?.step;
}

/** The step that removed what the cursor is on or else what this step missed, for the twin if the lesson did not. */
export function causeOf(scene: Scene): number | null {
  const { moment, twin } = scene;
  const events = [...moment.story.events, ...(twin && !moment.phase ? twin.other.story.events : [])];
  const removals = events.flatMap((event) =>
    (event.type === 'page-fault' || event.type === 'cache-miss') && event.removed ? [event.removed.step] : [],
  );
  return evictionOfSelected(scene) ?? removals.find((step) => step < moment.number) ?? null;
}

/** The step that a jump back left, until it is reached again. */
export const stepToReturnTo = (timeline: Timeline, { left }: View) =>
  left?.timeline === timeline && left.step > timeline.position ? left.step : null;
