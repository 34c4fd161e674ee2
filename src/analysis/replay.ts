// Runs one workload under several variants of the machine.

import { FailedBlock } from '../core/blocks';
import { reset } from '../core/configure/apply';
import { initPaging } from '../core/configure/paging';
import { LIMITS } from '../core/limits';
import { Machine, type Pin } from '../core/machine';
import { WholeRun } from '../core/paging/future';
import { Refusal } from '../core/refusal';
import { BadLine, Unreadable } from '../input/source';
import { openText } from '../input/text';
import { type Change, isOver, type TraceRun } from '../language/command';
import { settle } from '../language/dialogue';
import { runTrace, STEPS_BETWEEN_LOOKS, type Watcher } from '../traces/run';
import { type Follower, Requests } from './requests';
import type { WorkItem, Workload } from './workload';

export interface Variant extends Pick<Pin, 'apply' | 'fallback'> {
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
  /** How an ambiguous trace was read. */
  readonly note: string | undefined;
}

export interface ReplayOptions {
  /** Paging is what is studied: a trace turns it on, and OPT sees the whole run. */
  readonly studiesPaging: boolean;
  readonly watcher?: Watcher;
}

const TRACE_PAGING = { pageSize: 4096, pages: LIMITS.addressSpace / 4096, frames: 64 };

/** A script's `trace` line that fails. It has half run by then, so the replay starts again without it. */
class BrokenTrace extends Error {
  constructor(
    readonly item: number,
    readonly refusal: Refusal,
  ) {
    super(refusal.message);
  }
}

interface Plan extends ReplayOptions {
  readonly workload: Workload;
  /** By their place in the workload. */
  readonly brokenTraces: Map<number, Refusal>;
}

async function replay(name: string, machine: Machine, follower: Follower, plan: Plan): Promise<Outcome> {
  const { workload, watcher } = plan;
  let note: string | undefined;
  const refused: Array<{ line: number; message: string }> = [];
  let skipped = 0;
  let count = 0;
  let steps = 0;

  const look = () => watcher?.({ unit: 'steps', records: steps, bytesRead: 0, size: null, machine });

  /** Runs a line's first step, which is the only one that can be refused. */
  function begins(action: WorkItem['action'], line = 0): action is Change {
    const { directory } = machine;
    const id = directory.nextId;
    try {
      if (action instanceof Refusal) throw action;
      if (action.kind !== 'change') return false;
      action.run(machine, 0, follower.follow(count));
      if (directory.nextId > id) follower.made(count, id);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error instanceof FailedBlock) skipped++;
      else refused.push({ line, message: error.message });
      return false;
    }
  }

  async function trace({ file, options }: TraceRun, folder: string | undefined): Promise<void> {
    if (plan.studiesPaging && !machine.pager) initPaging(machine, TRACE_PAGING);
    try {
      const summary = await runTrace(machine, await openText(workload.openFile(file, folder)), options, watcher);
      note ??= summary.note;
    } catch (error) {
      const isOfFile = error instanceof BadLine || error instanceof Unreadable;
      throw isOfFile && !workload.isTrace ? new BrokenTrace(count, error) : error;
    }
  }

  async function* allItems(): AsyncIterable<readonly WorkItem[]> {
    yield workload.setup.map((text) => ({ action: settle(text).action }));
    yield* workload.items();
  }

  reset(machine);
  for await (const items of allItems()) {
    for (const item of items) {
      const action = plan.brokenTraces.get(count) ?? item.action;
      if (!(action instanceof Refusal) && action.kind === 'trace') await trace(action, item.folder);
      else if (begins(action, item.line)) {
        for (let step = 1; !isOver(action, machine, step); step++) {
          action.run(machine, step, follower.follow(count));
          if (++steps % STEPS_BETWEEN_LOOKS === 0) await look();
        }
      }
      count++;
      if (++steps % STEPS_BETWEEN_LOOKS === 0) await look();
    }
  }
  return { name, machine, problem: machine.pin?.problem ?? null, skipped, refused, note };
}

/** What every study reports besides its rows. */
export type Remarks = Pick<Outcome, 'refused' | 'note'>;

async function replayOnce<Row>(plan: Plan, variants: readonly Variant[], summarise: (outcome: Outcome) => Row) {
  const requests = new Requests();
  const wholeRun = plan.studiesPaging ? new WholeRun() : null;
  let refused: Outcome['refused'] = [];
  if (!plan.workload.isTrace || wholeRun) {
    const machine = Object.assign(new Machine(), { wholeRun });
    ({ refused } = await replay('as written', machine, requests.observer(machine), plan));
  }
  const known = new Set(refused.map(({ line }) => line));
  const rows: Row[] = [];
  let note: string | undefined;
  for (const variant of variants) {
    wholeRun?.rewind();
    const machine = Object.assign(new Machine(), { wholeRun, pin: { ...variant, problem: null } });
    const outcome = await replay(variant.name, machine, requests.follower(), plan);
    rows.push(summarise({ ...outcome, refused: outcome.refused.filter(({ line }) => !known.has(line)) }));
    note = outcome.note;
  }
  return { rows, refused, note };
}

/** Each variant's outcome in turn. Its `refused` are only the lines that the script as written runs. */
export async function replayAll<Row>(
  workload: Workload,
  variants: readonly Variant[],
  options: ReplayOptions,
  summarise: (outcome: Outcome) => Row,
): Promise<{ rows: Row[] } & Remarks> {
  const plan = { ...options, workload, brokenTraces: new Map<number, Refusal>() };
  while (true) {
    try {
      return await replayOnce(plan, variants, summarise);
    } catch (error) {
      if (!(error instanceof BrokenTrace)) throw error;
      plan.brokenTraces.set(error.item, error.refusal);
    }
  }
}
