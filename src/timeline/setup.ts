import { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { type Change, isOver, type WhatIf } from '../language/command';
import { parseWholeLine } from '../language/dialogue';
import { asWritten } from '../language/values';

/** The commands that configure the machine before step 0: what `--preset`, `--l1` and `-c` stand for. */
export type Setup = readonly string[];

export function runWhole(change: Change, machine: Machine): void {
  for (let step = 0; !isOver(change, machine, step); step++) change.run(machine, step, asWritten);
}

/** The twin that the setup asks for, which can start only once the lesson is known. */
export function twinIn(setup: Setup): WhatIf | undefined {
  const actions = setup.map((text) => parseWholeLine(text).action);
  return actions.findLast((action): action is WhatIf => !(action instanceof Refusal) && action.kind === 'whatif');
}

export function machineFrom(setup: Setup): Machine {
  const machine = new Machine();
  for (const text of setup) {
    const { action } = parseWholeLine(text);
    if (action instanceof Refusal) throw action;
    if (action.kind === 'change') runWhole(action, machine);
  }
  machine.events.takeWarnings();
  return machine;
}
