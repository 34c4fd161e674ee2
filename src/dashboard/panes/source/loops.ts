import type { Loop } from '../../../programs/instructions';
import { sitesInProgress } from '../../../programs/interpreter/inspect';
import type { ProgramRun } from '../../../programs/run/program-run';

/** The Source pane's id. Its mode says how many loops out the chosen one lies. */
export const SOURCE = 'source';

const outwards = (loop: Loop | null): Loop[] => (loop ? [loop, ...outwards(loop.outer)] : []);

/** The loops that the latest step is in, those of its callers too, from the innermost out. */
export const loopsAround = ({ state, latest, isOver }: ProgramRun) =>
  isOver ? [] : sitesInProgress(state, latest.site).flatMap(({ loop }) => outwards(loop));

/** The loop that lies this many out from the innermost, or else the outermost. */
export function chosenLoop(run: ProgramRun, loopsOut: number): Loop | undefined {
  const loops = loopsAround(run);
  return loops[Math.min(loopsOut, loops.length - 1)];
}
