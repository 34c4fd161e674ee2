// Work that may take long is written as a generator. It pauses often, so that it can be watched and cancelled,
// and it runs at once, with no promise, when it turns out to be short.

import type { Machine } from '../core/machine';
import type { Progress, Watcher } from '../traces/run';

/** Reads a file, or waits for something else outside. */
type Wait = (watcher?: Watcher) => Promise<unknown>;

export type Task<Result = void> = Generator<Progress | Wait, Result, unknown>;

/** Work that ends within both of these is not worth a progress bar. */
const AT_ONCE = { milliseconds: 50, pauses: 16 };

export const STEPS_BETWEEN_PAUSES = 32;

export function* waitFor<Result>(wait: (watcher?: Watcher) => Promise<Result>): Task<Result> {
  return (yield wait) as Result;
}

/** `size` is the number of steps in all, if that is known. */
export function stepsDone(machine: Machine, steps: number, size: number | null = null): Progress {
  return { unit: 'steps', records: steps, bytesRead: steps, size, machine };
}

export function shareDone(machine: Machine, share: number): Progress {
  return { unit: 'steps', records: 0, bytesRead: share, size: 1, machine };
}

/** Returns a promise only if the task waits, or is watched and slow. An error from the watcher ends the task. */
export function runTask<Result>(task: Task<Result>, watcher?: Watcher): Result | Promise<Result> {
  const began = watcher ? performance.now() : 0;
  for (let pauses = 0; ; pauses++) {
    const next = task.next();
    if (next.done) return next.value;
    const isSlow = watcher && pauses >= AT_ONCE.pauses && performance.now() - began > AT_ONCE.milliseconds;
    if (isSlow || typeof next.value === 'function') return finish(task, next, watcher);
  }
}

async function finish<Result>(
  task: Task<Result>,
  first: IteratorResult<Progress | Wait, Result>,
  watcher?: Watcher,
): Promise<Result> {
  let next = first;
  while (!next.done) {
    let reply: unknown;
    try {
      if (typeof next.value === 'function') reply = await next.value(watcher);
      else if (watcher) await watcher(next.value);
    } catch (error) {
      next = task.throw(error);
      continue;
    }
    next = task.next(reply);
  }
  return next.value;
}

/** For a task that never waits. */
export function runAtOnce<Result>(task: Task<Result>): Result {
  while (true) {
    const next = task.next();
    if (next.done) return next.value;
    if (typeof next.value === 'function') throw new Error('This task reads a file, so it cannot run at once.');
  }
}
