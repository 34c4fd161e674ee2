/** Reads, writes and L1 misses. */
export interface AccessCounts {
  readonly reads: number;
  readonly writes: number;
  readonly misses: number;
}

export interface ProgramReport {
  readonly output: string;
  readonly accesses: number;
  readonly arrays: ReadonlyArray<{ readonly name: string } & AccessCounts>;
  readonly lines: ReadonlyArray<{ readonly file: string; readonly line: number } & AccessCounts>;
  /** Once the program has ended, the blocks from `malloc` that it never freed, by the line that made them. */
  readonly leaks: ReadonlyArray<{
    readonly name: string;
    readonly file: string;
    readonly line: number;
    readonly blocks: number;
    readonly bytes: number;
  }>;
  /** Why it stopped before its end, with the file and line. */
  readonly stop: string | null;
}

/** All that a program needs to go on from a step. The machine only carries it, so that going back restores it too. */
export interface ProgramState {
  clone(): ProgramState;
  report(): ProgramReport;
}

export type ProgramEvent = {
  readonly part: 'program';
  readonly type: 'program-ended';
  readonly accesses: number;
  /** Null without a cache. */
  readonly misses: number | null;
  readonly leaks: ProgramReport['leaks'];
  /** Set when a lesson has wanted it to stop. */
  readonly stop: string | null;
};
