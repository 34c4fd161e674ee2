// What a student gets back: the working for each question that they missed.

import { capitalised } from '../../explain/format';
import { posed, table } from '../markdown';
import type { WrittenProblem } from '../written';
import type { Student } from './key';
import { type Mark, scoreOf } from './marking';
import { labelOf } from './sheet';

const TITLE = '# Homework feedback';
const LONGEST_REPLY = 200;

export const isFeedback = (lines: readonly string[]) => lines[0] === TITLE;

/** In a code span, so that it stays text where the Markdown is rendered. */
const shown = (reply: string) => `\`${reply.slice(0, LONGEST_REPLY).replaceAll('`', "'")}\``;

function whatWasWritten({ reply, verdict }: Mark, form: string): string {
  if (verdict === 'blank') return 'You gave no answer.';
  return `You wrote ${shown(reply)}${verdict === 'unclear' ? `, which could not be read as ${form}` : ''}.`;
}

function missedIn(problem: WrittenProblem, index: number, marks: readonly Mark[]): string[] {
  const missed = problem.questions.flatMap(({ prompt, form, answer, working }, number) => {
    const mark = marks.find(({ label }) => label === labelOf(index, number));
    if (!mark || mark.verdict === 'right') return [];
    return [
      `Question ${mark.label}: ${prompt}`,
      '',
      `- ${whatWasWritten(mark, form)}`,
      `- **${capitalised(answer)}** is the answer.`,
      ...working.map((line) => `- ${line}`),
      '',
    ];
  });
  return missed.length === 0 ? [] : [...posed(problem, index), ...missed, ...table(problem.grid)];
}

export function feedbackFor({ id, problems }: Student, marks: readonly Mark[]): string[] {
  const missed = problems.flatMap((problem, index) => missedIn(problem, index, marks));
  return [
    TITLE,
    '',
    `For ${id}: ${scoreOf(marks)} of ${marks.length} right.`,
    '',
    ...(missed.length > 0 ? missed.slice(0, -1) : ['Every answer is right.']),
  ];
}
