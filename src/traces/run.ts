import { issueBurst } from '../core/access';
import { flush } from '../core/cache/upkeep';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { BadLine } from '../input/source';
import type { Text } from '../input/text';
import { applyRecord } from './apply';
import type { Batch } from './batch';
import type { FormatName } from './formats';
import { type ReadOptions, TraceReader } from './reader';

export interface TraceOptions extends ReadOptions {
  /** Work out the kinds of miss. */
  readonly classify?: boolean;
  /** False leaves dirty lines where they are at the end. */
  readonly flush?: boolean;
}

export interface TraceSummary {
  readonly format: FormatName;
  records: number;
  skippedInstructions: number;
  readonly note: string | undefined;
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

/** Streams a trace through the machine. A bad record leaves the machine as the records before it did. */
export async function runTrace(
  machine: Machine,
  text: Text,
  options: TraceOptions,
  watcher?: Watcher,
): Promise<TraceSummary> {
  const reader = new TraceReader(text, options);
  const summary = { format: reader.format, records: 0, skippedInstructions: 0, note: reader.note };
  const { name, size } = text.source;
  if (!options.classify && reader.format !== 'rep') for (const level of machine.caches.levels) level.classifier = null;

  let entries = 0;
  function runBatch(batch: Batch): void {
    const { length, kinds, subjects, sizes, lines } = batch;
    let index = issueBurst(machine, batch, 0);
    try {
      for (; index < length; index = issueBurst(machine, batch, index + 1)) {
        applyRecord(machine, kinds[index], subjects[index], sizes[index]);
      }
    } catch (error) {
      throw error instanceof Refusal ? new BadLine(name, lines[index], error.message) : error;
    }
    entries += length;
    summary.records = entries - batch.secondHalves;
    summary.skippedInstructions = batch.skippedInstructions;
  }

  for await (const run of text.runs) {
    reader.feed(run, runBatch);
    await watcher?.({ records: summary.records, bytesRead: text.bytesRead(), size, machine });
  }
  if (options.flush !== false) flush(machine.caches);
  return summary;
}
