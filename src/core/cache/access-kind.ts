// What the CPU asks of the caches. They are literals, which the bundler puts straight into the hot loops.

export const READ = 0;
export const WRITE = 1;
/** Of an instruction. */
export const FETCH = 2;
/** Added to the direction of a request that no core waits for. */
export const BUFFERED = 4;

export type AccessKind = typeof READ | typeof WRITE | typeof FETCH;

/** What one cache is asked. As a number, it can be counted and marked with no branch to guess. */
export type Direction = typeof READ | typeof WRITE;
