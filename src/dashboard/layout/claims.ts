// Which panes ask for room: those of the lesson, those that were asked for, and those brought back.

import { PRESETS } from '../../core/config';
import type { Lesson, Pane } from '../panes/pane';
import { LOG_PANE, paneOf, panesOf } from '../panes/table';
import type { Snapshot } from '../state/snapshot';
import type { PaneId } from '../state/view';
import { panesAsked } from './asked-panes';
import { lessonOf } from './lesson';
import { needsOfPair, settingsDiffer, twinned } from './pairing';
import type { Claim } from './tiling';

/** By how much a pane's own worth is multiplied. */
const WEIGHTS = { changedByTwin: 3, leftAsDefault: 0.35 };

interface Choice {
  readonly shown: readonly Pane[];
  readonly by: 'name' | 'use' | 'full dashboard';
}

function chosen(snapshot: Snapshot, lesson: Lesson, panes: readonly Pane[]): Choice {
  const asked = panesAsked(snapshot);
  const names = asked === 'all' ? [] : (asked ?? []).map(paneOf);
  // Until the lesson has turned segments on, Pages holds their place.
  const standsIn = (pane: Pane, named: Pane) =>
    !panes.includes(named) && named.digit === pane.digit && named.part === 'paging';
  const named = panes.filter((pane) => names.some((each) => each === pane || standsIn(pane, each)));
  if (named.length > 0) return { shown: named, by: 'name' };
  const used = panes.filter((pane) => pane.matters(lesson));
  const isFull = asked === 'all' || (asked === null && !snapshot.scene.timeline.script) || used.length === 0;
  // The full dashboard has no room for a guest, even a typed one.
  const hasGuest = asked !== 'all' && used.some(({ isGuest }) => isGuest);
  return isFull && !hasGuest
    ? { shown: panes.filter(({ isGuest }) => !isGuest), by: 'full dashboard' }
    : { shown: used, by: 'use' };
}

/** A lesson that sets one part up is about that part, more than about those that its accesses only pass through. */
function isLeftAsDefault(pane: Pane, shown: readonly Pane[], { machine }: Lesson): boolean {
  const isSetUp = ({ part }: Pane) =>
    shown.some((other) => other.part === part && settingsDiffer(other, machine.config, PRESETS.default));
  return !isSetUp(pane) && shown.some(isSetUp) && !shown.some(({ isGuest }) => isGuest);
}

/** `also` is a pane that must be among them. */
export function claimsOf(snapshot: Snapshot, isWide: boolean, also?: PaneId): Claim[] {
  const { scene, view } = snapshot;
  const panes = panesOf(scene.machine, scene.timeline).flatMap((id) => (id === LOG_PANE ? [] : [paneOf(id)]));
  const { shown, by } = chosen(snapshot, lessonOf(scene), panes);
  // The full dashboard is the same whatever is typed into it.
  const lesson = by === 'full dashboard' ? { machine: scene.machine, runs: [], programs: [] } : lessonOf(scene);
  const [paired, changed] = [twinned(scene, isWide), twinned(scene, false)];
  const wanted = panes.filter(
    (pane) => shown.includes(pane) || [...scene.touched, ...view.picked, also].includes(pane.id),
  );
  const compared = wanted.some((pane) => changed.includes(pane)) ? [] : changed.slice(0, 1);

  function claimOf(pane: Pane): Claim {
    const twin = paired.includes(pane) ? scene.twin?.other.machine : undefined;
    const needs = twin ? needsOfPair(pane, lesson, twin) : pane.needs({ ...lesson, screen: view.size });
    const isCalled = pane.id === view.picked.at(-1) || (pane.id === scene.touched.at(-1) && !shown.includes(pane));
    const isPassedThrough = by === 'use' && isLeftAsDefault(pane, shown, lesson);
    const weight = changed.includes(pane) ? WEIGHTS.changedByTwin : isPassedThrough ? WEIGHTS.leftAsDefault : 1;
    const own = by === 'full dashboard' ? 1 : (needs.worth ?? 1);
    const worth = Math.max(isCalled ? 1 : 0, own * weight);
    const isPinned = isCalled || (by !== 'use' && !scene.twin && shown.includes(pane));
    return { id: pane.id, part: pane.part, needs: { ...needs, worth }, copies: twin ? 2 : 1, isPinned };
  }
  return panes.filter((pane) => wanted.includes(pane) || compared.includes(pane)).map(claimOf);
}
