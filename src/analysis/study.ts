import { grouped } from '../explain/format';
import type { Comparison, Sweep } from '../language/command';
import type { Task } from '../timeline/task';
import type { Workload } from '../timeline/workload';
import { type ComparisonResult, compare } from './compare';
import { comparisonText } from './comparison-text';
import type { Remarks } from './replay';
import type { Room, StudyText } from './study-text';
import { type SweepResult, sweep } from './sweep';
import { sweepText } from './sweep-text';

/** A comparison or a sweep: one workload under many variants. */
export type Study = Comparison | Sweep;

/** What an overlay has at 80 columns. */
const USUAL_WIDTH = 76;

export function runStudy(study: Study, workload: Workload): Task<ComparisonResult | SweepResult> {
  return study.kind === 'compare' ? compare(study.subject, workload) : sweep(study, workload);
}

/** Null when the figures are of all the work that was replayed. */
function scopeRemark({ scope }: Remarks): string | null {
  if (!scope || !(scope.hasEarlierWork || scope.last < scope.total)) return null;
  const { first, last } = scope;
  const steps = first >= last ? `step ${grouped(last)}` : `steps ${grouped(first)} to ${grouped(last)}`;
  return `The figures are of ${steps}, the last run that did any work.`;
}

export function studyText(result: ComparisonResult | SweepResult, room: Room): StudyText {
  const text = 'points' in result ? sweepText(result, room) : comparisonText(result, room);
  const remark = scopeRemark(result);
  return remark ? { ...text, lines: [...text.lines, remark] } : text;
}

export const studyLines = (result: ComparisonResult | SweepResult, width = USUAL_WIDTH) =>
  studyText(result, { width, height: Infinity }).lines;
