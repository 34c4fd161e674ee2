import { type BlockRef, idOf } from '../../core/blocks';
import type { MachineConfig } from '../../core/config';
import type { Machine } from '../../core/machine';
import { runSteps, type StepsRun, type Stretch } from '../run-steps';
import type { Task } from '../task';
import type { IdsGiven } from './block-ids';

/** What the script as written did in some steps of a line. Its variants go by that. */
export interface Cue {
  readonly stretch: Stretch;
  readonly ran: StepsRun;
  /** The configuration that the steps left. */
  readonly config: MachineConfig;
  /** The block that each id or address in the line stood for. */
  readonly meant: ReadonlyMap<BlockRef, number> | null;
  readonly ids: IdsGiven;
}

export function* runAsWritten(machine: Machine, stretch: Stretch): Task<Cue> {
  const first = machine.directory.nextId;
  let meant: Map<BlockRef, number> | null = null;
  const ran = yield* runSteps(machine, stretch, (block) => {
    if (!('name' in block)) meant = (meant ?? new Map()).set(block, idOf(machine, block));
    return block;
  });
  return { stretch, ran, config: machine.config, meant, ids: { first, next: machine.directory.nextId } };
}
