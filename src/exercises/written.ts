// A problem as plain data: what `quiz --json` prints and a homework key stores.
// Keys may be added, but never renamed or removed.

import type { Answer, Grid, Problem } from './problem';

export interface WrittenQuestion extends Answer {
  readonly prompt: string;
  readonly answer: string;
  readonly commands: readonly string[];
  readonly working: readonly string[];
}

export interface WrittenProblem {
  readonly statement: string;
  readonly given: readonly string[];
  readonly code?: readonly string[];
  readonly setup: readonly string[];
  readonly questions: readonly WrittenQuestion[];
  readonly grid?: Grid;
}

export function written({ statement, given, code, setup, questions, grid }: Problem): WrittenProblem {
  return {
    statement,
    given,
    code,
    setup,
    questions: questions.map(({ prompt, form, answer, value, bits, commands, working }) => ({
      prompt,
      form,
      answer,
      value,
      bits,
      commands,
      working: working(),
    })),
    grid: grid?.(),
  };
}
