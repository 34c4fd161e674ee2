import { Refusal } from '../../core/refusal';
import { PROGRAM_LIMITS } from '../limits';
import { Problem } from '../listing';
import { transferNext } from './blocks';
import { execute, Pause } from './execute';
import { Fault } from './fault';
import type { Host } from './host';
import { serve } from './services';
import type { State } from './state';
import { takeTurns } from './team';

/** How many operations without an access are done before the caller may look up. */
const OPERATIONS_A_SLICE = 2 ** 20;

const RUNAWAY = 'This has run past the limit of 10^8 operations without an access to memory; does it ever end?';

/**
 * Runs until it has made `steps` steps, and returns how many it made. It makes fewer when the program
 * ends or stops, which `state` then says, or when it has gone for a while without an access.
 */
export function advance(state: State, host: Host, steps: number): number {
  if (state.stop || state.hasEnded) return 0;
  state.stepsLeft = steps;
  const floor = Math.max(0, state.operationsLeft - OPERATIONS_A_SLICE);
  try {
    while (state.stepsLeft > 0 && !state.hasEnded && goOn(state, host, floor));
  } catch (error) {
    if (error instanceof Problem) state.stop = error;
    else if (error instanceof Fault || error instanceof Refusal)
      state.stop = new Problem(state.program.sites[state.site].at, error.message);
    else throw error;
  }
  return steps - state.stepsLeft;
}

/** False when it is time to look up. */
function goOn(state: State, host: Host, floor: number): boolean {
  const isShared = state.team.length > 0;
  if (isShared) takeTurns(state, host);
  const { thread, stepsLeft } = state;
  let pause = Pause.Stepped;
  if (thread.transfers.length > 0) transferNext(state, host);
  else pause = execute(state, thread, host, isShared ? stepsLeft - 1 : 0, floor);
  state.hasHadTurn = state.stepsLeft < stepsLeft;
  if (pause === Pause.Service) serve(state, host);
  if (pause === Pause.Tired && state.operationsLeft < 0) throw new Fault(RUNAWAY);
  return pause !== Pause.Tired;
}

/** How much of the limit of operations has gone since the last access. */
export const idleShare = (state: State) => 1 - state.operationsLeft / PROGRAM_LIMITS.idleOperations;
