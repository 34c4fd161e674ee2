import { issueBurst } from '../core/access';
import { needsWholeRun } from '../core/cache/system-config';
import { flush } from '../core/cache/upkeep';
import { growCores, takeNamedCore } from '../core/configure/caches';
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

function runBatch(machine: Machine, batch: Batch, file: string): void {
  const { length, kinds, subjects, sizes, cores, lines } = batch;
  const home = machine.caches.core;
  let index = 0;
  try {
    if (cores) growCores(machine, 1);
    for (index = issueBurst(machine, batch, 0); index < length; index = issueBurst(machine, batch, index + 1)) {
      if (cores) takeNamedCore(machine, cores[index]);
      applyRecord(machine, kinds[index], subjects[index], sizes[index]);
    }
  } catch (error) {
    throw error instanceof Refusal ? new BadLine(file, lines[index], error.message) : error;
  } finally {
    machine.caches.runOn(home);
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

const pagesByOpt = ({ config }: Machine) => config.paging?.policy === 'opt';

/** Whether an OPT must see this trace ahead, and nobody has yet arranged for that. */
function needsFuture(machine: Machine, holds: TraceSummary['holds']): boolean {
  return machine.wholeRun === null && (needsWholeRun(machine.config) || (holds === 'pages' && pagesByOpt(machine)));
}

/** Copies of the `blind` machines go through the trace first, to record what is to come. */
async function passForeseeing(machines: readonly Machine[], blind: readonly Machine[], text: Text, job: Job) {
  const { first, again } = readableAgain(text);
  const scout = (scouted: readonly Machine[], from: Text) =>
    pass(
      scouted.map((machine) => machine.clone()),
      from,
      { ...job, onBatch: undefined },
    );
  try {
    for (const machine of blind) machine.wholeRun = new WholeRun();
    await scout(blind, first);
    // Once paging's OPT can see, it chooses other frames, and so L1 meets other blocks.
    const twice = blind.filter((machine) => pagesByOpt(machine) && needsWholeRun(machine.config));
    for (const machine of blind) machine.wholeRun = machine.wholeRun?.foreseeing(twice.includes(machine)) ?? null;
    if (twice.length > 0) await scout(twice, await again());
    for (const machine of twice) machine.wholeRun = machine.wholeRun?.foreseeing() ?? null;
    return await pass(machines, await again(), job);
  } finally {
    for (const machine of blind) machine.wholeRun = null;
  }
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
  const unpaged = holds === 'pages' ? machines.filter(({ translation }) => translation === null) : [];
  for (const machine of unpaged) initPaging(machine, REFERENCE_STRING_PAGING);
  if (!options.classify && holds !== 'allocations') {
    for (const { caches } of machines) caches.stopClassifying();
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
