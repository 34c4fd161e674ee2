import type { Comparison, Sweep } from '../language/command';
import type { Watcher } from '../traces/run';
import { type ComparisonResult, compare } from './compare';
import { comparisonLines } from './comparison-text';
import { type SweepResult, sweep } from './sweep';
import { sweepLines } from './sweep-text';
import type { Workload } from './workload';

/** A comparison or a sweep: one workload under many variants. */
export type Study = Comparison | Sweep;

/** What an overlay has at 80 columns. */
const USUAL_WIDTH = 76;

export function runStudy(study: Study, workload: Workload, watcher?: Watcher): Promise<ComparisonResult | SweepResult> {
  return study.kind === 'compare' ? compare(study.subject, workload, watcher) : sweep(study, workload, watcher);
}

export function studyLines(result: ComparisonResult | SweepResult, width = USUAL_WIDTH): string[] {
  return 'points' in result ? sweepLines(result, width) : comparisonLines(result, width);
}
