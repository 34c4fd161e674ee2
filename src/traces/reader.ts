import type { MachineConfig } from '../core/config';
import { LIMITS } from '../core/limits';
import { quoted, Refusal } from '../core/refusal';
import { BadLine, LINE_TOO_LONG } from '../input/source';
import type { Text } from '../input/text';
import { Batch, FULL, INSTRUCTION, READ, SKIPPED_INSTRUCTION } from './batch';
import { Cursor, Malformed } from './cursor';
import type { Radix, Reading, TraceFormat } from './format';
import { FORMAT_NAMES, type FormatName, recogniseFormat, sampleOf, TRACE_FORMATS } from './formats';

export interface ReadOptions {
  readonly format?: FormatName;
  readonly radix?: Radix;
  /** Take instruction fetches as reads, where there is no instruction cache. */
  readonly instructions?: boolean;
}

/** What the reading must know of the machine that the records are for. */
export interface Destination {
  /** Those that the user has asked for, to which threads go. */
  readonly cores: number;
  readonly hasInstructionCache: boolean;
}

export interface TraceSummary {
  readonly format: FormatName;
  readonly holds: TraceFormat['holds'];
  readonly records: number;
  readonly skippedInstructions: number;
  /** How an ambiguous file was read. */
  readonly note: string | undefined;
}

export function destinationOf(config?: MachineConfig): Destination {
  return { cores: config?.coresAreSet ? config.cores : 1, hasInstructionCache: Boolean(config?.instructionCache) };
}

/** Turns a trace's bytes into batches of records. */
export class TraceReader {
  readonly format: FormatName;
  readonly holds: TraceFormat['holds'];
  private readonly reading: Reading;
  private readonly batch: Batch;
  private entries = 0;
  private readonly recognised: boolean;
  private readonly cursor = new Cursor();

  constructor(
    private readonly text: Text,
    options: ReadOptions,
    { cores, hasInstructionCache } = destinationOf(),
  ) {
    const sample = sampleOf(text.head);
    const format = options.format ?? recogniseFormat(sample);
    const instructionKind = hasInstructionCache ? INSTRUCTION : options.instructions ? READ : SKIPPED_INSTRUCTION;
    const wishes = { radix: options.radix, named: options.format !== undefined, instructionKind, cores };
    this.recognised = format !== null;
    this.format = format ?? 'addresses';
    this.holds = TRACE_FORMATS[this.format].holds;
    this.reading = TRACE_FORMATS[this.format].open(sample, wishes);
    this.batch = new Batch(this.reading.namesCores ?? false);
  }

  get note(): string | undefined {
    return this.reading.notes().join(' ') || undefined;
  }

  /** Read so far. */
  get records(): number {
    return this.entries - this.batch.secondHalves;
  }

  get summary(): TraceSummary {
    const { format, holds, records, note } = this;
    return { format, holds, records, skippedInstructions: this.batch.skippedInstructions, note };
  }

  /** What `batchesOf` takes. */
  get runs(): Text['runs'] {
    return this.holds === 'pages' ? this.text.wrappedRuns : this.text.runs;
  }

  /** `betweenChunks` is awaited as the file is read, and may throw to cancel. */
  async readAll(deliver: (batch: Batch) => void, betweenChunks?: () => void | Promise<void>): Promise<void> {
    for await (const run of this.runs) {
      for (const batch of this.batchesOf(run)) deliver(batch);
      await betweenChunks?.();
    }
  }

  /** Reads a run of whole lines into one batch, again and again. The records before a bad line come before its refusal. */
  *batchesOf(run: Uint8Array): Generator<Batch> {
    const { cursor, batch } = this;
    for (cursor.start(run); cursor.at < run.length; ) {
      batch.length = 0;
      try {
        this.fill(run.length);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        yield batch;
        const reason = error instanceof Malformed ? this.whyMalformed() : error.message;
        throw new BadLine(this.text.source.name, cursor.line, reason);
      }
      this.entries += batch.length;
      yield batch;
    }
  }

  private fill(end: number): void {
    const { cursor, batch, reading } = this;
    while (true) {
      reading.readKnown?.(cursor, batch);
      const { at } = cursor;
      if (at >= end || batch.length >= FULL) return;
      if (cursor.atLineBreak()) {
        cursor.nextLine();
      } else {
        cursor.at = at;
        reading.read(cursor, batch);
      }
    }
  }

  private whyMalformed(): string {
    const line = this.cursor.lineText();
    if (Buffer.byteLength(line) > LIMITS.lineBytes) return LINE_TOO_LONG;
    if (!this.recognised) return `${quoted(line)} is no record of a trace format (${FORMAT_NAMES.join(', ')}).`;
    const example = this.reading.example ?? TRACE_FORMATS[this.format].example;
    return `${quoted(line)} is no ${this.format} record, which looks like "${example}"; mend the line, or give --format.`;
  }
}
