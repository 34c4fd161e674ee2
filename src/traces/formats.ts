import type { Sample, TraceFormat } from './format';
import { addresses, cores, gaps, hashed, sized } from './formats/addresses';
import { csv } from './formats/csv';
import { din, xdin } from './formats/din';
import { drcachesim } from './formats/drcachesim';
import { mtrace, traceMalloc } from './formats/heap-logs';
import { lackey } from './formats/lackey';
import { pages } from './formats/pages';
import { pin } from './formats/pin';
import { rep } from './formats/rep';

/** Where two formats fit a file equally well, the earlier one wins. */
export const TRACE_FORMATS = {
  lackey,
  din,
  xdin,
  addresses,
  rep,
  gaps,
  cores,
  pin,
  sized,
  hashed,
  drcachesim,
  mtrace,
  'trace-malloc': traceMalloc,
  csv,
  pages,
} satisfies Record<string, TraceFormat>;

export type FormatName = keyof typeof TRACE_FORMATS;

export const FORMAT_NAMES = Object.keys(TRACE_FORMATS) as FormatName[];

const LINES_SAMPLED = 200;

export function sampleOf(head: readonly string[]): Sample {
  const lines = head.map((line) => line.replace(/[\u200b\ufeff\cZ]/g, '')).filter((line) => line.trim() !== '');
  return { lines, records: lines.map((line) => line.trim()).filter((line) => !line.startsWith('#')) };
}

const claimant = (sample: Sample) => FORMAT_NAMES.find((name) => TRACE_FORMATS[name].claims?.(sample));

function bestFit({ records }: Sample): { name: FormatName; fits: boolean[] } | null {
  const lines = records.slice(0, LINES_SAMPLED);
  const all = FORMAT_NAMES.map((name) => lines.map(TRACE_FORMATS[name].fits ?? (() => false)));
  const scores = all.map((fits) => fits.filter(Boolean).length);
  const best = scores.indexOf(Math.max(...scores));
  return scores[best] === 0 ? null : { name: FORMAT_NAMES[best], fits: all[best] };
}

/** The format that claims the file, or else that most of its first records fit; null if none fits any. */
export function recogniseFormat(sample: Sample): FormatName | null {
  return claimant(sample) ?? bestFit(sample)?.name ?? null;
}

/** The format in which a file that starts with these lines is read. */
export function formatOf(head: readonly string[], { format }: { readonly format?: FormatName }): FormatName {
  return format ?? recogniseFormat(sampleOf(head)) ?? 'addresses';
}

/** These are commands as well as kinds of access, and a file of commands is a script. */
const COMMAND = /^((read|write|fetch|core)\s|load\s+\S+$)/i;

/** The first line must fit too, because a script's later lines may be bare numbers that answer a question. */
export function isTrace(head: readonly string[]): boolean {
  const sample = sampleOf(head);
  if (claimant(sample)) return true;
  const hasStores = sample.records.some((line) => /^store\s/i.test(line));
  const fits = bestFit(sample)?.fits.map(
    (fit, index) => fit && (hasStores || !COMMAND.test(sample.records[index])),
  ) ?? [false];
  return fits[0] && fits.filter(Boolean).length > fits.length / 2;
}
