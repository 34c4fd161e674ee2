// Runs one workload under several variants of the machine.

import { FailedBlock } from '../core/blocks';
import { initPaging, reset } from '../core/configure';
import { LIMITS } from '../core/limits';
import { Machine, type Pin } from '../core/machine';
import { WholeRun } from '../core/paging/future';
import { Refusal } from '../core/refusal';
import { openText } from '../input/text';
import { settle } from '../language/dialogue';
import { runWhole } from '../timeline/setup';
import { runTrace, type Watcher } from '../traces/run';
import { type Follower, Requests } from './requests';
import type { WorkItem, Workload } from './workload';

export interface Variant extends Omit<Pin, 'problem'> {
  readonly name: string;
}

export interface Outcome {
  readonly name: string;
  readonly machine: Machine;
  /** Why the variant is not legal, if it is not. */
  readonly problem: string | null;
  /** Lines that name a block whose `malloc` failed in this variant. */
  readonly skipped: number;
  readonly refused: ReadonlyArray<{ readonly line: number; readonly message: string }>;
}

export interface ReplayOptions {
  /** Paging is what is studied: a trace turns it on, and OPT sees the whole run. */
  readonly studiesPaging: boolean;
  readonly watcher?: Watcher;
}

const TRACE_PAGING = { pageSize: 4096, pages: LIMITS.addressSpace / 4096, frames: 64 };
const ITEMS_BETWEEN_LOOKS = 4096;

async function replay(name: string, machine: Machine, workload: Workload, follower: Follower, options: ReplayOptions) {
  const refused: Array<{ line: number; message: string }> = [];
  let skipped = 0;
  let count = 0;

  function run({ action, line = 0 }: WorkItem): void {
    const { directory } = machine;
    const id = directory.nextId;
    try {
      if (action instanceof Refusal) throw action;
      if (action.kind === 'change') runWhole(action, machine, follower.follow(count));
      if (directory.nextId > id) follower.made(count, id);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error instanceof FailedBlock) skipped++;
      else refused.push({ line, message: error.message });
    }
    count++;
  }

  reset(machine);
  for (const text of workload.setup) run(settle(text));
  for await (const items of workload.items()) {
    for (const item of items) {
      const { action, folder } = item;
      if (action instanceof Refusal || action.kind !== 'trace') {
        run(item);
        if (count % ITEMS_BETWEEN_LOOKS > 0) continue;
        await options.watcher?.({ records: count, bytesRead: 0, size: null, machine });
      } else {
        if (options.studiesPaging && !machine.pager) initPaging(machine, TRACE_PAGING);
        await runTrace(
          machine,
          await openText(workload.openFile(action.file, folder)),
          action.options,
          options.watcher,
        );
      }
    }
  }
  return { name, machine, problem: machine.pin?.problem ?? null, skipped, refused };
}

/** The outcome as written, unless nothing needs it, and the outcome of each variant in turn. */
export async function replayAll<Row>(
  workload: Workload,
  variants: readonly Variant[],
  options: ReplayOptions,
  summarise: (outcome: Outcome) => Row,
): Promise<{ rows: Row[]; refused: Outcome['refused'] }> {
  const requests = new Requests();
  const wholeRun = options.studiesPaging ? new WholeRun() : null;
  let refused: Outcome['refused'] = [];
  if (!workload.isTrace || wholeRun) {
    const machine = Object.assign(new Machine(), { wholeRun });
    ({ refused } = await replay('as written', machine, workload, requests.observer(machine), options));
  }
  const rows: Row[] = [];
  for (const variant of variants) {
    wholeRun?.rewind();
    const machine = Object.assign(new Machine(), { wholeRun, pin: { ...variant, problem: null } });
    rows.push(summarise(await replay(variant.name, machine, workload, requests.follower(), options)));
  }
  return { rows, refused };
}
