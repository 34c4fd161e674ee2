// Stepping by the source: to the next line, and to the next turn of a loop.

import { LIMITS } from '../../core/limits';
import type { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import { type ProgramRun, runOf } from '../../programs/run/program-run';
import { tryStep } from '../../programs/run/steps';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task } from '../../timeline/task';
import { runWatched } from '../actions/jobs';
import { goTo } from '../actions/stepping';
import { clamp, type PaneKey } from '../panes/pane';
import { chosenLoop, loopsAround, SOURCE } from '../panes/source/loops';
import type { Store } from '../state/store';

function runningIn({ timeline }: Store): ProgramRun {
  const run = runOf(timeline.moment.machine);
  if (run && !run.isOver) return run;
  throw new Refusal('No program is running at this step; n steps into one, and p back.');
}

/** How many steps a copy of the machine makes until the program has arrived, or ends. */
function* stepsUntil(machine: Machine, hasArrived: (run: ProgramRun) => boolean): Task<number> {
  const run = runOf(machine) as ProgramRun;
  for (let steps = 1; ; steps++) {
    try {
      while (tryStep(machine, run) !== null) yield stepsDone(machine, steps);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    if (run.isOver || hasArrived(run) || steps >= LIMITS.programSteps) return steps;
    if (steps % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(machine, steps);
  }
}

function runUntil(store: Store, what: string, hasArrived: (run: ProgramRun) => boolean): void {
  const { position, moment } = store.timeline;
  runWatched(store, `looking for the next ${what}`, stepsUntil(moment.machine.clone(), hasArrived), (steps) =>
    goTo(store, position + steps),
  );
}

function toNextLine(store: Store): void {
  const rowOf = ({ program, latest }: ProgramRun) => program.sites[latest.site].at.row;
  const row = rowOf(runningIn(store));
  runUntil(store, 'line', (run) => rowOf(run) !== row);
}

function toNextTurn(store: Store): void {
  const now = runningIn(store);
  const loop = chosenLoop(now, store.view.modes[SOURCE] ?? 0);
  const turns = loop && now.state.turns[loop.index];
  const isInNewTurn = (run: ProgramRun) =>
    loop ? run.state.turns[loop.index] !== turns || !loopsAround(run).includes(loop) : loopsAround(run).length > 0;
  runUntil(store, 'turn', isInNewTurn);
}

function chooseLoop(store: Store, outwards: boolean): void {
  const run = runningIn(store);
  const { length } = loopsAround(run);
  if (length === 0) throw new Refusal('This step is in no loop; u goes to the next one.');
  const mode = clamp(clamp(store.view.modes[SOURCE] ?? 0, length) + (outwards ? 1 : -1), length);
  const loop = loopsAround(run)[mode];
  store.dispatch({ type: 'pane-mode', pane: SOURCE, mode });
  store.notify(
    `u goes to the next turn of the ${loop.counter ? `${loop.counter} ` : ''}loop on line ${run.program.rows[loop.at.row].line}.`,
  );
}

/** They work from any pane while a program runs. */
export const PROGRAM_KEYS: readonly PaneKey[] = [
  { keys: ['o'], label: 'o', does: 'go on to another line of the program', hint: 'o line', run: toNextLine },
  { keys: ['u'], label: 'u', does: 'go to the next turn of the loop marked ↺', hint: 'u turn', run: toNextTurn },
  {
    keys: ['[', ']'],
    label: '[ ]',
    does: 'mark the next loop outwards and inwards',
    hint: '[ ] loop',
    run: (store, index) => chooseLoop(store, index === 0),
  },
];
