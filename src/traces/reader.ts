import { LIMITS } from '../core/limits';
import { quoted, Refusal } from '../core/refusal';
import { BadLine, LINE_TOO_LONG } from '../input/source';
import type { Text } from '../input/text';
import { Batch } from './batch';
import { Cursor, Malformed } from './cursor';
import type { Radix, RecordReader, TraceFormat } from './format';
import { FORMAT_NAMES, type FormatName, recogniseFormat, recordLines, TRACE_FORMATS } from './formats';

export interface ReadOptions {
  readonly format?: FormatName;
  readonly radix?: Radix;
  /** Take instruction fetches as reads. */
  readonly instructions?: boolean;
}

/** Turns a trace's bytes into batches of records. */
export class TraceReader {
  readonly format: FormatName;
  /** How an ambiguous file is being read. */
  readonly note: string | undefined;
  private readonly recognised: boolean;
  private readonly read: RecordReader;
  private readonly cursor = new Cursor();
  private readonly batch: Batch;

  constructor(
    private readonly text: Text,
    options: ReadOptions,
  ) {
    const records = recordLines(text.head);
    const format = options.format ?? recogniseFormat(records);
    this.batch = new Batch(options.instructions ?? false);
    this.recognised = format !== null;
    this.format = format ?? 'addresses';
    ({ read: this.read, note: this.note } = TRACE_FORMATS[this.format].open(records, options.radix));
  }

  /** Reads a run of whole lines. The records before a bad line are delivered before it is refused. */
  feed(run: Uint8Array, deliver: (batch: Batch) => void): void {
    const { cursor, batch } = this;
    for (cursor.start(run); cursor.at < run.length; ) {
      batch.length = 0;
      try {
        this.fill(run.length);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        deliver(batch);
        const reason = error instanceof Malformed ? this.whyMalformed() : error.message;
        throw new BadLine(this.text.source.name, cursor.line, reason);
      }
      deliver(batch);
    }
  }

  private fill(end: number): void {
    const { cursor, batch, read } = this;
    const { readPlain } = TRACE_FORMATS[this.format] as TraceFormat;
    while (true) {
      readPlain?.(cursor, batch);
      if (cursor.at >= end || batch.full) return;
      if (!cursor.atLineEnd()) read(cursor, batch);
      cursor.nextLine();
    }
  }

  private whyMalformed(): string {
    const line = this.cursor.lineText();
    if (Buffer.byteLength(line) > LIMITS.lineBytes) return LINE_TOO_LONG;
    if (!this.recognised) return `${quoted(line)} is no record of a trace format (${FORMAT_NAMES.join(', ')}).`;
    const { example } = TRACE_FORMATS[this.format];
    return `${quoted(line)} is no ${this.format} record, which looks like "${example}"; mend the line, or give --format.`;
  }
}
