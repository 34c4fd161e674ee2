// Work that takes time runs in slices, so that the panes update and the keys stay live.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal } from '../../core/refusal';
import { ProgressClock } from '../../explain/progress';
import { Story } from '../../explain/story';
import { runTask, type Task } from '../../timeline/task';
import type { Watcher } from '../../traces/run';
import type { Store } from '../state/store';

const SLICE_MS = 15;
const DRAW_EVERY_MS = 120;

/** Not a refusal, so that a script does not record it as its step's outcome. Its message is the reason, unless the user asked. */
class Cancelled extends Error {}

/** Turns a refusal into a notice. Any other error is a fault, and ends the dashboard. */
export function attempt(store: Store, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    store.notify(error.message, 'bad');
  }
}

export function refuseIfBusy({ pending: { job } }: Store): void {
  if (job) throw new Refusal(`Still running ${job.label}; wait, or cancel it with Ctrl-C.`);
}

interface Work<Result> {
  readonly label: string;
  /** Whether the panes show its machine as it runs. */
  readonly live?: boolean;
  start(watcher: Watcher): Promise<Result> | Result;
  done(result: Result): void;
}

export function runJob<Result>(store: Store, { label, live, start, done }: Work<Result>): void {
  const began = performance.now();
  const clock = new ProgressClock(began);
  let [paused, drawn] = [began, began];
  let cancelled = false;
  const cancel = () => {
    cancelled = true;
  };

  const watcher: Watcher = async (progress) => {
    const now = performance.now();
    clock.note(progress, now);
    if (now - drawn >= DRAW_EVERY_MS && !cancelled) {
      const { machine, size, bytesRead } = progress;
      const story = new Story(machine.config, []);
      const shown = live ? { ...store.timeline.moment, machine, story, twin: undefined } : null;
      const share = size ? bytesRead / size : null;
      store.set({ shown, job: { label, cancel, share, progress: clock.text(progress, now) } });
      drawn = now;
    }
    if (now - paused >= SLICE_MS) {
      await nextTurn();
      paused = performance.now();
      const shortage = store.host.memoryShortage?.();
      if (shortage) throw new Cancelled(shortage);
    }
    if (cancelled) throw new Cancelled();
  };

  function end(conclude: () => void): void {
    store.pending = { ...store.pending, job: null, shown: null };
    attempt(store, conclude);
    store.set({});
  }

  const started = start(watcher);
  if (!(started instanceof Promise)) {
    done(started);
    return;
  }
  store.set({ job: { label, cancel, share: null, progress: '' } });
  store.working = started.then(
    (result) => end(() => done(result)),
    (error) =>
      end(() => {
        if (!(error instanceof Cancelled)) throw error;
        store.queued = [];
        store.notify(
          `Cancelled ${label}; nothing has changed. ${error.message}`.trim(),
          error.message ? 'bad' : 'warn',
        );
      }),
  );
}

/** A task that needs no more than a moment runs at once, with no job. */
export function runWatched<Result>(store: Store, label: string, task: Task<Result>, done: (result: Result) => void) {
  refuseIfBusy(store);
  runJob(store, { label, start: (watcher) => runTask(task, watcher), done });
}

/** Settles when no job is left, since one may start another. */
export async function whenIdle(store: Store): Promise<void> {
  while (store.pending.job) await store.working;
}
