// Taking on a configuration. The whole of it is checked before anything changes.

import { cachesFollow } from '../cache/following';
import { checkConfig, type MachineConfig, sizeOrderProblem, type Vary } from '../config';
import type { ConfigChange } from '../events';
import { checkHeapsCanFollow, heapsFollow } from '../heap/following';
import type { Machine } from '../machine';
import { translationFollows } from '../paging/following';

function accepted(machine: Machine, wanted: MachineConfig, rebuilds: boolean): MachineConfig {
  const config = machine.overrule?.(wanted, rebuilds) ?? wanted;
  checkConfig(config);
  return config;
}

export function rebuild(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  machine.config = accepted(machine, wanted, true);
  if (change === 'caches' || change === 'cores') machine.clearCaches();
  else if (change === 'paging' || change === 'segments') machine.clearPaging();
  else machine.clearHeap();
  const problem = change === 'memory' || change === 'caches' ? sizeOrderProblem(machine.config) : null;
  if (problem) machine.events.warn(`${problem}; real machines grow at each level.`);
  machine.events.emit({ part: 'machine', type: 'configured', change, config: machine.config });
}

/** Applies a change that keeps contents and counters. */
export function adjust(machine: Machine, wanted: MachineConfig, change: ConfigChange): void {
  const config = accepted(machine, wanted, false);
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
  rebuild(machine, machine.config, 'reset');
}

export function resetCounters(machine: Machine): void {
  machine.resetCounters();
  machine.events.emit({ part: 'machine', type: 'configured', change: 'counters', config: machine.config });
}

export function setSetting(machine: Machine, name: string, vary: Vary): void {
  adjust(machine, vary(machine.config), `setting ${name}`);
}
