import type { TraceFormat } from './format';
import { addresses } from './formats/addresses';
import { din, xdin } from './formats/din';
import { lackey } from './formats/lackey';
import { rep } from './formats/rep';

/** Where two formats fit a file equally well, the earlier one wins. */
export const TRACE_FORMATS = { lackey, din, xdin, addresses, rep } satisfies Record<string, TraceFormat>;

export type FormatName = keyof typeof TRACE_FORMATS;

export const FORMAT_NAMES = Object.keys(TRACE_FORMATS) as FormatName[];

const LINES_SAMPLED = 200;

/** The lines that are neither blank nor comments, trimmed. */
export function recordLines(head: readonly string[]): string[] {
  return head.map((line) => line.replaceAll('\u200b', '').trim()).filter((line) => /^[^#]/.test(line));
}

/** The format that most of the first record lines fit, or null if none fits any. */
export function recogniseFormat(records: readonly string[]): FormatName | null {
  const lines = records.slice(0, LINES_SAMPLED);
  const scores = FORMAT_NAMES.map((name) => lines.filter(TRACE_FORMATS[name].recognises).length);
  const best = Math.max(...scores);
  return best === 0 ? null : FORMAT_NAMES[scores.indexOf(best)];
}

/** The first line must fit too, because a script's later lines may be bare numbers that answer a question. */
export function isTrace(head: readonly string[]): boolean {
  const lines = recordLines(head).slice(0, LINES_SAMPLED);
  const format = recogniseFormat(lines);
  if (format === null) return false;
  const fits = lines.map(TRACE_FORMATS[format].recognises);
  return fits[0] && fits.filter(Boolean).length > lines.length / 2;
}
