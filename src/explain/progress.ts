import type { Progress } from '../traces/run';
import { grouped, percent } from './format';

/** How far a long run has come, how fast it goes and, for a file, how long is left. */
export function progressText({ records, bytesRead, size, unit }: Progress, elapsedMs: number): string {
  const seconds = Math.max(elapsedMs, 1) / 1000;
  const rate = records / seconds;
  const pace = `${grouped(records)} ${unit ?? 'records'}, ${rate >= 1e5 ? `${(rate / 1e6).toFixed(1)} M` : grouped(Math.round(rate))}/s`;
  if (!size || bytesRead === 0) return pace;
  const done = Math.min(1, bytesRead / size);
  return `${percent(done)}, ${pace}, ${Math.ceil((seconds * (1 - done)) / done)} s left`;
}
