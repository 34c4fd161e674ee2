// A program as a stream of steps: each access, each request to the allocator, and its end.

import type { Machine } from '../../core/machine';
import type { Program } from '../instructions';
import { advance, idleShare } from '../interpreter/advance';
import { State } from '../interpreter/state';
import { errorAt } from '../listing';
import { Atlas } from './atlas';
import { BatchingHost, canBatch } from './batching-host';
import { MachineHost } from './machine-host';
import { ProgramRun } from './program-run';

export function startProgram(machine: Machine, program: Program, shouldStop = false): void {
  const firstId = machine.directory.nextId;
  const atlas = machine.events.occasion && new Atlas(firstId);
  machine.program = new ProgramRun(
    State.start(program, machine.config.seed),
    { core: machine.caches.core, firstId, shouldStop },
    atlas,
  );
  for (const { at, message } of program.notes) machine.events.warn(errorAt(program.rows, at, message).message);
}

/** Up to `most` steps. It leaves the end, a stop and a long step to `tryStep`. */
export function runSteps(machine: Machine, run: ProgramRun, most: number): number {
  const direct = new MachineHost(machine, run);
  if (!canBatch(machine, run)) return advance(run.state, direct, most);
  const host = new BatchingHost(machine, run, direct);
  const steps = advance(run.state, host, most);
  host.flush();
  return steps;
}

/** Runs the next step and returns null, or gives up for now with the share of the runaway limit that it has used. */
export function tryStep(machine: Machine, run: ProgramRun): number | null {
  const { state, program } = run;
  const host = new MachineHost(machine, run);
  if (advance(state, host, 1) > 0) return null;
  if (!state.stop && !state.hasEnded) return idleShare(state);
  run.isOver = true;
  Object.assign(run.latest, { kind: 'end', site: state.site, id: 0 });
  host.useCore(null);
  if (run.stop && !run.start.shouldStop) throw run.stop;
  if (!run.stop && run.start.shouldStop) {
    throw errorAt(
      program.rows,
      program.sites[state.site].at,
      'The program ran to its end, though its fence says stops; remove that word.',
    );
  }
  const { reads, writes, misses } = run.totals;
  const figures = {
    accesses: reads + writes,
    misses: machine.caches.top && misses,
    leaks: run.stop ? [] : run.end(),
    stop: run.stop && `Line ${run.stop.line}: ${run.stop.reason}`,
  };
  machine.events.emit({ part: 'program', type: 'program-ended', ...figures });
  return null;
}
