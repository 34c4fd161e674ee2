/** As the `record` command spells them. */
export const RECORD_KINDS = ['read', 'write', 'instruction', 'clean', 'drop', 'malloc', 'realloc', 'free'] as const;

// Literals, which the bundler puts straight into the hot loops.
export const READ = 0;
export const WRITE = 1;
export const INSTRUCTION = 2;
export const CLEAN = 3;
export const DROP = 4;
export const MALLOC = 5;
export const REALLOC = 6;
export const FREE = 7;
export const PAGE_READ = 8;
export const PAGE_WRITE = 9;

// A line may have these kinds too, but no entry of a batch has.
/** A read and then a write. */
export const MODIFY = 10;
export const SKIPPED_INSTRUCTION = 11;
export const NO_RECORD = 12;

/** Small enough to stay in the real machine's cache between being parsed and being run. */
export const FULL = 2047;
/** One record can need two entries. */
const CAPACITY = FULL + 1;

/** Records read from a trace, in typed arrays that are used again and again. */
export class Batch {
  length = 0;
  /** In all batches so far. */
  skippedInstructions = 0;
  /** Entries that are not records of their own, in all batches so far. */
  secondHalves = 0;
  readonly kinds = new Uint8Array(CAPACITY);
  /** An address, a page or, for the heap's records, the trace's own id of the block. */
  readonly subjects = new Float64Array(CAPACITY);
  readonly sizes = new Float64Array(CAPACITY);
  readonly lines = new Float64Array(CAPACITY);
  readonly coreColumn = new Uint8Array(CAPACITY);
  /** Null where the trace names no cores, so that all is the running core's. */
  readonly cores: Uint8Array | null;

  constructor(namesCores: boolean) {
    this.cores = namesCores ? this.coreColumn : null;
  }

  add(kind: number, subject: number, size: number, line: number, core = 0): void {
    if (kind === SKIPPED_INSTRUCTION) {
      this.skippedInstructions++;
    } else if (kind === MODIFY) {
      this.add(READ, subject, size, line, core);
      this.add(WRITE, subject, size, line, core);
      this.secondHalves++;
    } else {
      const index = this.length++;
      this.kinds[index] = kind;
      this.subjects[index] = subject;
      this.sizes[index] = size;
      this.coreColumn[index] = core;
      this.lines[index] = line;
    }
  }
}
