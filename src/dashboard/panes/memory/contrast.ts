import type { Heap } from '../../../core/heap/heap';
import type { Scene } from '../../state/scene';

/** Beside a twin, the first of these figures in which the two heaps differ, so that both sides name the same one. */
export function contrast({ machine, twin }: Scene, figures: ReadonlyArray<(heap: Heap) => string>): string[] {
  if (!twin) return [];
  const differing = figures.find((figure) => figure(machine.heap) !== figure(twin.other.machine.heap));
  return [(differing ?? figures[figures.length - 1])(machine.heap)];
}
