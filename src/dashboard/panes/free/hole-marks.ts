import type { Range } from '../../../core/numbers';
import type { Role } from '../../drawing/themes';
import { cursorIn, linkTo, type Scene } from '../../state/scene';
import { linksVirtual } from '../../state/selection';
import { type HoleMark, marksOf } from '../memory/marks';
import { lightOf } from '../pane';

export const MARK_ROLES: Record<HoleMark, Role> = {
  small: 'bad',
  fits: 'warn',
  chosen: 'good',
  rest: 'good',
  split: 'good',
  freed: 'good',
  merged: 'good',
};

/** Only the first holes of a long walk have events of their own; the ends of the walk tell of the others. */
export function markOf(scene: Scene, hole: Range): HoleMark | null {
  const { holes, search } = marksOf(scene);
  const { allocator, holes: all, config } = scene.machine.heap;
  const own = holes.get(hole.address);
  if (own || !search?.walk || allocator.family !== 'lists' || scene.moment.story.first('block-moved'))
    return own ?? null;
  const { first, last } = search.walk;
  const [after, before] = [hole.address >= first, hole.address <= last];
  const isByAddress = allocator.lists.list === all || config.allocator === 'next_fit';
  const walked = isByAddress ? (first <= last ? after && before : after || before) : search.examined >= all.count;
  return walked ? (hole.size < search.size ? 'small' : 'fits') : null;
}

export const lightOfHole = (scene: Scene, hole: Range) =>
  lightOf(cursorIn(scene, 'free')?.row === hole.address, linksVirtual(linkTo(scene, 'free'), hole));

/** The hole to keep in view: the selected one, or else the step's. */
export const holeInView = (scene: Scene) =>
  scene.machine.heap.holes.containing(scene.selection?.virtual?.address ?? marksOf(scene).hole ?? -1);
