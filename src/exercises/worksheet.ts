import { capitalised } from '../explain/format';
import { posed, table } from './markdown';
import type { WrittenProblem } from './written';

interface Worksheet {
  readonly topic: string;
  readonly seed: number;
  readonly problems: readonly WrittenProblem[];
}

function asked(problem: WrittenProblem, index: number): string[] {
  const questions = problem.questions.map(({ prompt, form }, number) => `${number + 1}. ${prompt} _(${form})_`);
  return [...posed(problem, index), ...questions, ''];
}

function solved({ questions, grid }: WrittenProblem, index: number): string[] {
  const answers = questions.flatMap(({ answer, working }, number) => {
    const lead = `${number + 1}. `;
    return [`${lead}**${capitalised(answer)}**`, ...working.map((line) => `${' '.repeat(lead.length)}- ${line}`)];
  });
  return [`### Answers to problem ${index + 1}`, '', ...answers, '', ...table(grid)];
}

/** The answers follow all the problems, so that the sheet can be cut in two. */
export function asMarkdown({ topic, seed, problems }: Worksheet, withAnswers: boolean): string[] {
  const answers = withAnswers ? ['## Answers', '', ...problems.flatMap(solved)] : [];
  return [`# Exercises: ${topic}, seed ${seed}`, '', ...problems.flatMap(asked), ...answers].slice(0, -1);
}
