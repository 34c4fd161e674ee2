export const RECORD_KINDS = ['read', 'write', 'instruction', 'clean', 'drop', 'malloc', 'realloc', 'free'] as const;

export const [READ, WRITE, INSTRUCTION, CLEAN, DROP, MALLOC, REALLOC, FREE] = RECORD_KINDS.keys();

/** Small enough to stay in the real machine's cache between being parsed and being run. */
const CAPACITY = 2048;

/** Records read from a trace, in typed arrays that are used again and again. */
export class Batch {
  length = 0;
  readonly kinds = new Uint8Array(CAPACITY);
  /** An address or, for the heap's records, the trace's own id of the block. */
  readonly subjects = new Float64Array(CAPACITY);
  readonly sizes = new Float64Array(CAPACITY);
  readonly lines = new Float64Array(CAPACITY);

  /** One line can hold two records. */
  get full(): boolean {
    return this.length + 2 > CAPACITY;
  }

  add(kind: number, subject: number, size: number, line: number): void {
    const index = this.length++;
    this.kinds[index] = kind;
    this.subjects[index] = subject;
    this.sizes[index] = size;
    this.lines[index] = line;
  }
}
