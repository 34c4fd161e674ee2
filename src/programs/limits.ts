export const PROGRAM_LIMITS = {
  sourceBytes: 2 ** 20,
  /** After macros are expanded. */
  tokens: 500_000,
  nesting: 200,
  callDepth: 10_000,
  /** The registers of all calls in progress. */
  stackBytes: 2 ** 26,
  idleOperations: 10 ** 8,
  blockBytes: 2 ** 31 - 8,
  totalBytes: 2 ** 35,
  liveBlocks: 2 ** 22 - 1,
  threads: 64,
  outputBytes: 2 ** 24,
} as const;
