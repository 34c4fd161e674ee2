export const LIMITS = {
  addressSpace: 2 ** 48,
  cacheLevels: 3,
  linesPerLevel: 2 ** 22,
  /** One fetch becomes this many accesses when the level below has smaller blocks. */
  blockSizeRatio: 2 ** 12,
  frames: 2 ** 24,
  tlbEntries: 4096,
  tableLevels: 4,
  processes: 64,
  latency: 10 ** 9,
  accessesPerCommand: 10 ** 7,
  lineBytes: 64 * 1024,
  steps: 10 ** 6,
  programSteps: 10 ** 8,
} as const;
