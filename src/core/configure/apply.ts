// Taking on a configuration. The whole of it is checked before anything changes.

import { cachesFollow } from '../cache/following';
import { checkConfig, type MachineConfig, problemWith, sizeOrderProblem, type Vary } from '../config';
import type { ConfigChange } from '../events';
import { checkHeapsCanFollow, heapsFollow } from '../heap/following';
import type { Machine } from '../machine';
import { translationFollows } from '../paging/following';

/** The configuration as the commands so far asked for it, so that a pinned value never passes for the script's own. */
export const asked = ({ pin, config }: Machine) => pin?.asked ?? config;

/** The configuration to take on, once a comparison's pin has had its say. */
function settle(machine: Machine, wanted: MachineConfig, rebuilds: boolean): MachineConfig {
  const { pin } = machine;
  if (!pin) return checked(machine.overrule?.(wanted, rebuilds) ?? wanted);
  const pinned = pin.apply(wanted);
  const problem = (rebuilds ? null : pin.problem) ?? problemWith(pinned);
  const config = problem === null ? pinned : checked(pin.fallback?.(wanted) ?? wanted);
  pin.problem = problem;
  pin.asked = problemWith(wanted) === null ? wanted : config;
  return problem === null || rebuilds ? config : machine.config;
}

function checked(config: MachineConfig): MachineConfig {
  checkConfig(config);
  return config;
}

export function rebuild(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  machine.config = settle(machine, wanted, true);
  if (change === 'caches' || change === 'cores') machine.clearCaches();
  else if (change === 'paging' || change === 'segments') machine.clearPaging();
  else machine.clearHeap();
  const problem = change === 'memory' || change === 'caches' ? sizeOrderProblem(machine.config) : null;
  if (problem) machine.events.warn(`${problem}; real machines grow at each level.`);
  machine.events.emit({ part: 'machine', type: 'configured', change, config: machine.config });
}

/** Applies a change that keeps contents and counters. */
export function adjust(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  const config = settle(machine, wanted, false);
  checkHeapsCanFollow(machine, config);
  machine.config = config;
  heapsFollow(machine);
  cachesFollow(machine);
  translationFollows(machine);
  machine.events.emit({ part: 'machine', type: 'configured', change, config });
}

export function startOver(machine: Machine, config: MachineConfig): void {
  rebuild(machine, config, 'machine');
}

export function reset(machine: Machine): void {
  rebuild(machine, asked(machine), 'reset');
}

export function resetCounters(machine: Machine): void {
  machine.resetCounters();
  machine.events.emit({ part: 'machine', type: 'configured', change: 'counters', config: machine.config });
}

export function setSetting(machine: Machine, name: string, vary: Vary): void {
  adjust(machine, vary(asked(machine)), `setting ${name}`);
}
