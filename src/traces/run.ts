import { issueBurst } from '../core/access';
import { flush } from '../core/cache/upkeep';
import { initPaging } from '../core/configure/paging';
import { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { WholeRun } from '../core/replacement/future';
import { BadLine } from '../input/source';
import type { Text } from '../input/text';
import { readableAgain } from '../input/twice';
import { applyRecord } from './apply';
import type { Batch } from './batch';
import { formatOf, TRACE_FORMATS } from './formats';
import { PAGING_TURNED_ON, REFERENCE_STRING_PAGING } from './paging';
import { destinationOf, type ReadOptions, TraceReader, type TraceSummary } from './reader';

export type { TraceSummary };

export interface TraceOptions extends ReadOptions {
  /** Work out the kinds of miss. */
  readonly classify?: boolean;
  /** False leaves dirty lines where they are at the end. */
  readonly flush?: boolean;
}

export interface Progress {
  /** What is counted, if not the records of a trace. */
  readonly unit?: 'steps';
  readonly records: number;
  readonly bytesRead: number;
  readonly size: number | null;
  readonly machine: Machine;
}

/** Called between chunks. The run waits for it, and ends if it throws. */
export type Watcher = (progress: Progress) => void | Promise<void>;

/** How often work that counts steps, not chunks, calls its watcher. */
export const STEPS_BETWEEN_LOOKS = 1024;

function runBatch(machine: Machine, batch: Batch, file: string): void {
  const { length, kinds, subjects, sizes, lines } = batch;
  let index = issueBurst(machine, batch, 0);
  try {
    for (; index < length; index = issueBurst(machine, batch, index + 1)) {
      applyRecord(machine, kinds[index], subjects[index], sizes[index]);
    }
  } catch (error) {
    throw error instanceof Refusal ? new BadLine(file, lines[index], error.message) : error;
  }
}

interface Job {
  readonly options: TraceOptions;
  readonly watcher?: Watcher;
  readonly onBatch?: (batch: Batch) => void;
}

/** Machines that read a trace alike share a reader. With no machine there is still one reader. */
function readersFor(machines: readonly Machine[], text: Text, options: ReadOptions) {
  const groups = new Map<string, { reader: TraceReader; members: Machine[] }>();
  for (const machine of machines) {
    const destination = destinationOf(machine.config);
    const key = JSON.stringify(destination);
    const group = groups.get(key) ?? { reader: new TraceReader(text, options, destination), members: [] };
    group.members.push(machine);
    groups.set(key, group);
  }
  return groups.size > 0 ? [...groups.values()] : [{ reader: new TraceReader(text, options), members: [] }];
}

async function pass(machines: readonly Machine[], text: Text, { options, watcher, onBatch }: Job) {
  const groups = readersFor(machines, text, options);
  const [{ reader: first }] = groups;
  const { name, size } = text.source;
  const shown = machines[0] ?? new Machine();
  const look = () => watcher?.({ records: first.records, bytesRead: text.bytesRead(), size, machine: shown });
  for await (const run of first.runs) {
    for (const { reader, members } of groups) {
      for (const batch of reader.batchesOf(run)) {
        if (reader === first) onBatch?.(batch);
        for (const machine of members) {
          runBatch(machine, batch, name);
          if (machines.length > 1) await look();
        }
      }
    }
    await look();
  }
  return first.summary;
}

/** Whether an OPT must see this trace ahead, and nobody has yet arranged for that. */
function needsFuture({ config, wholeRun }: Machine, holds: TraceSummary['holds']): boolean {
  return wholeRun === null && holds === 'pages' && config.paging?.policy === 'opt';
}

/** Copies of the machines that need it go through the trace first, to record what is to come. */
async function passForeseeing(machines: readonly Machine[], blind: readonly Machine[], text: Text, job: Job) {
  const { first, again } = readableAgain(text);
  const recordings = blind.map(() => new WholeRun());
  const scouts = blind.map((machine) => machine.clone());
  for (const [index, scout] of scouts.entries()) setWholeRun(scout, recordings[index]);
  await pass(scouts, first, { ...job, onBatch: undefined });
  for (const [index, machine] of blind.entries()) setWholeRun(machine, recordings[index].foreseeing());
  try {
    return await pass(machines, await again(), job);
  } finally {
    for (const machine of blind) setWholeRun(machine, null);
  }
}

function setWholeRun(machine: Machine, wholeRun: WholeRun | null): void {
  machine.wholeRun = wholeRun;
}

/** Streams a trace through each machine, and reads it only once. `onBatch` and the summary go by the first machine. */
export async function runTraceOnAll(
  machines: readonly Machine[],
  text: Text,
  options: TraceOptions,
  watcher?: Watcher,
  onBatch?: Job['onBatch'],
): Promise<TraceSummary> {
  const job = { options, watcher, onBatch };
  const { holds } = TRACE_FORMATS[formatOf(text.head, options)];
  const unpaged = holds === 'pages' ? machines.filter(({ pager }) => pager === null) : [];
  for (const machine of unpaged) initPaging(machine, REFERENCE_STRING_PAGING);
  if (!options.classify && holds !== 'allocations') {
    for (const { caches } of machines) for (const level of caches.levels) level.classifier = null;
  }
  const blind = machines.filter((machine) => needsFuture(machine, holds));
  const summary = await (blind.length > 0 ? passForeseeing(machines, blind, text, job) : pass(machines, text, job));
  if (options.flush !== false) for (const { caches } of machines) flush(caches);
  return unpaged.length === 0 ? summary : { ...summary, note: [summary.note, PAGING_TURNED_ON].join(' ').trim() };
}

/** Streams a trace through the machine. A bad record leaves the machine as the records before it did. */
export function runTrace(machine: Machine, text: Text, options: TraceOptions, watcher?: Watcher) {
  return runTraceOnAll([machine], text, options, watcher);
}
