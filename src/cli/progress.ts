import type { SingleBar } from 'cli-progress';
import { ProgressClock } from '../explain/progress';
import type { Progress, Watcher } from '../traces/run';
import { isTerminal } from './output';

/** A run shorter than this is over before a bar could be read. */
const QUIET_MS = 400;
const DRAW_EVERY_MS = 50;

/** A bar on standard error, if that is a terminal and the work is long. */
export class ProgressBar {
  readonly watcher: Watcher | undefined = isTerminal(2) ? (progress) => this.show(progress) : undefined;
  private work: { readonly clock: ProgressClock; due: number; bar?: SingleBar; size?: number | null } | null = null;

  /** Clears the bar. Later progress is that of other work. */
  end(): void {
    this.work?.bar?.stop();
    this.work = null;
  }

  private async show(progress: Progress): Promise<void> {
    const now = performance.now();
    this.work ??= { clock: new ProgressClock(now), due: now + QUIET_MS };
    const { work } = this;
    work.clock.note(progress, now);
    if (now < work.due) return;
    work.due = now + DRAW_EVERY_MS;
    if (!work.bar || work.size !== progress.size) {
      const { default: library } = await import('cli-progress');
      const format = progress.size === null ? '{text}' : '{bar} {text}';
      work.bar?.stop();
      work.size = progress.size;
      work.bar = new library.SingleBar(
        { format, barsize: 20, clearOnComplete: true, linewrap: true },
        library.Presets.shades_classic,
      );
      work.bar.start(progress.size ?? 1, 0, { text: '' });
    }
    work.bar.update(progress.size === null ? 0 : progress.bytesRead, { text: work.clock.text(progress, now) });
  }
}

export async function withProgress<Result>(work: (watcher?: Watcher) => Promise<Result> | Result): Promise<Result> {
  const bar = new ProgressBar();
  try {
    return await work(bar.watcher);
  } finally {
    bar.end();
  }
}
