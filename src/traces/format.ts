import type { Batch } from './batch';
import type { Cursor } from './cursor';

export type Radix = 'hex' | 'dec';

/** A file's first lines, without the blank ones. */
export interface Sample {
  readonly lines: readonly string[];
  /** Those that are no comments, trimmed. */
  readonly records: readonly string[];
}

/** What the user and the machine ask of the reading. */
export interface Wishes {
  readonly radix: Radix | undefined;
  /** Whether the user named the format, which settles what the format itself settles. */
  readonly named: boolean;
  /** The kind that an instruction record takes. */
  readonly instructionKind: number;
  /** How many cores the threads go to. */
  readonly cores: number;
}

/** The reading of one file. */
export interface Reading {
  /** Reads from the start of a line that is not blank, and leaves the cursor at the start of the next record or line. */
  read(cursor: Cursor, batch: Batch): void;
  /** Reads, quickly, as many lines as it can of shapes that `read` has seen. */
  readKnown?(cursor: Cursor, batch: Batch): void;
  /** How an ambiguous file is being read, and what has been passed over so far. */
  notes(): readonly string[];
  readonly namesCores?: boolean;
  /** For refusals, where the file has told more than the format knows. */
  readonly example?: string;
}

export interface TraceFormat {
  /** A record as the format writes it, for refusals. */
  readonly example: string;
  readonly holds: 'accesses' | 'allocations' | 'pages';
  /** For a format that shows in a file as a whole, by a header or a tool's mark. It wins over those that lines fit. */
  claims?(sample: Sample): boolean;
  /** Whether one of a file's first records looks like this format. */
  fits?(line: string, index: number): boolean;
  open(sample: Sample, wishes: Wishes): Reading;
}
