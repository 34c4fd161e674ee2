import type { SingleBar } from 'cli-progress';
import { ProgressClock } from '../explain/progress';
import type { Progress, Watcher } from '../traces/run';
import { isTerminal } from './output';

/** A run shorter than this is over before a bar could be read. */
const QUIET_MS = 400;

/** Runs the work with a progress bar on standard error, if that is a terminal and the work is long. */
export async function withProgress<Result>(work: (watcher?: Watcher) => Promise<Result>): Promise<Result> {
  if (!isTerminal(2)) return work();
  const began = performance.now();
  const clock = new ProgressClock(began);
  let bar: SingleBar | undefined;

  async function watch(progress: Progress): Promise<void> {
    const now = performance.now();
    clock.note(progress, now);
    if (now - began < QUIET_MS) return;
    const total = progress.size ?? 1;
    if (!bar) {
      const { default: library } = await import('cli-progress');
      const format = progress.size === null ? '{text}' : '{bar} {text}';
      bar = new library.SingleBar(
        { format, barsize: 20, clearOnComplete: true, linewrap: true },
        library.Presets.shades_classic,
      );
      bar.start(total, 0, { text: '' });
    }
    bar.update(progress.size === null ? 0 : progress.bytesRead, { text: clock.text(progress, now) });
  }

  try {
    return await work(watch);
  } finally {
    bar?.stop();
  }
}
