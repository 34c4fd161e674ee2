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

/** Small enough to stay in the real machine's cache between being parsed and being run. */
const CAPACITY = 2048;

/** Records read from a trace, in typed arrays that are used again and again. */
export class Batch {
  length = 0;
  /** In all batches so far. */
  skippedInstructions = 0;
  /** Entries that are not records of their own, in all batches so far. */
  secondHalves = 0;
  readonly kinds = new Uint8Array(CAPACITY);
  /** An address or, for the heap's records, the trace's own id of the block. */
  readonly subjects = new Float64Array(CAPACITY);
  readonly sizes = new Float64Array(CAPACITY);
  readonly lines = new Float64Array(CAPACITY);

  constructor(private readonly takesInstructions: boolean) {}

  /** One record can need two entries. */
  get full(): boolean {
    return this.length + 2 > CAPACITY;
  }

  add(kind: number, subject: number, size: number, line: number): void {
    if (kind === INSTRUCTION && !this.takesInstructions) {
      this.skippedInstructions++;
      return;
    }
    const index = this.length++;
    this.kinds[index] = kind === INSTRUCTION ? READ : kind;
    this.subjects[index] = subject;
    this.sizes[index] = size;
    this.lines[index] = line;
  }
}
