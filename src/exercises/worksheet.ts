import { capitalised } from '../explain/format';
import type { Problem } from './problem';

export interface Sheet {
  readonly topic: string;
  readonly seed: number;
  readonly problems: readonly Problem[];
}

function posed({ statement, given, questions }: Problem, index: number): string[] {
  const facts = given.length > 0 ? [...given.map((fact) => `- ${fact}`), ''] : [];
  const asked = questions.map(({ prompt, form }, number) => `${number + 1}. ${prompt} _(${form})_`);
  const order =
    questions.filter(({ steps }) => steps > 0).length > 1 ? ' Each question goes on from the one before.' : '';
  return [`## Problem ${index + 1}`, '', statement + order, '', ...facts, ...asked, ''];
}

function solved({ questions }: Problem, index: number): string[] {
  const answers = questions.flatMap(({ answer, working, sums }, number) => {
    const lead = `${number + 1}. `;
    return [
      `${lead}**${capitalised(answer)}**`,
      ...[...sums, ...working].map((line) => `${' '.repeat(lead.length)}- ${line}`),
    ];
  });
  return [`### Answers to problem ${index + 1}`, '', ...answers, ''];
}

/** The answers follow all the problems, so that the sheet can be cut in two. */
export function asMarkdown({ topic, seed, problems }: Sheet, withAnswers: boolean): string[] {
  const answers = withAnswers ? ['## Answers', '', ...problems.flatMap(solved)] : [];
  return [`# Exercises: ${topic}, seed ${seed}`, '', ...problems.flatMap(posed), ...answers].slice(0, -1);
}

/** For a grader. Keys may be added, but never renamed or removed. */
export function asGraderJson({ topic, seed, problems }: Sheet): object {
  return {
    version: 1,
    topic,
    seed,
    problems: problems.map(({ statement, given, setup, questions }) => ({
      statement,
      given,
      setup,
      questions: questions.map(({ prompt, form, answer, value, commands, working, sums }) => ({
        prompt,
        form,
        answer,
        value,
        commands,
        working: [...sums, ...working],
      })),
    })),
  };
}
