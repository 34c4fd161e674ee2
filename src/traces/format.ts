import type { Batch } from './batch';
import type { Cursor } from './cursor';

export type Radix = 'hex' | 'dec';

/** Reads one line that is neither blank nor a comment. */
export type RecordReader = (cursor: Cursor, batch: Batch) => void;

export interface TraceFormat {
  /** A record as the format writes it, for refusals. */
  readonly example: string;
  /** Whether one of a file's first lines, trimmed, looks like this format. */
  recognises(line: string, index: number): boolean;
  /** Reads as many lines as it can of the format's commonest shape, quickly. */
  readPlain?(cursor: Cursor, batch: Batch): void;
  open(firstLines: readonly string[], radix: Radix | undefined): { read: RecordReader; note?: string };
}
