import type { Progress } from '../traces/run';
import { grouped, percent } from './format';

/** How far a long run has come, how fast it goes and, for a file, how long is left. */
function progressText({ records, bytesRead, size, unit }: Progress, elapsedMs: number): string {
  const seconds = Math.max(elapsedMs, 1) / 1000;
  const rate = records / seconds;
  const pace = `${grouped(records)} ${unit ?? 'records'}, ${rate >= 1e5 ? `${(rate / 1e6).toFixed(1)} M` : grouped(Math.round(rate))}/s`;
  if (!size || bytesRead === 0) return records > 0 ? pace : '';
  const done = Math.min(1, bytesRead / size);
  return `${percent(done)}, ${records > 0 ? `${pace}, ` : ''}${Math.ceil((seconds * (1 - done)) / done)} s left`;
}

/** Follows a run, and words its progress. A comparison reads its file once for each variant, and each is timed alone. */
export class ProgressClock {
  private records = 0;

  constructor(private passBegan: number) {}

  /** To be told of all progress, shown or not, so that no pass begins unseen. */
  note({ records }: Progress, now: number): void {
    if (records < this.records) this.passBegan = now;
    this.records = records;
  }

  text(progress: Progress, now: number): string {
    return progressText(progress, now - this.passBegan);
  }
}
