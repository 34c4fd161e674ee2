// `memsim quiz`: a worksheet when piped, and otherwise questions in the dashboard.

import { problemsOn, quizSeed } from '../exercises/setter';
import { asMarkdown } from '../exercises/worksheet';
import { written } from '../exercises/written';
import { fixedByFlags, problemCount, topicsNamed } from './exercise-options';
import { printJson } from './json';
import type { LookOptions } from './launch';
import { hasTerminal, print } from './output';

interface QuizOptions extends LookOptions {
  readonly seed: string;
  readonly count: string;
  readonly answers?: boolean;
  readonly json?: boolean;
}

const MOST_PROBLEMS = 200;

export async function quizCommand(word: string | undefined, options: QuizOptions): Promise<void> {
  const [topic] = topicsNamed('quiz', word === undefined ? [] : [word]);
  const [seed, count] = [quizSeed(options.seed, '--seed'), problemCount(options.count, MOST_PROBLEMS)];
  const problems = problemsOn(topic, seed, count, fixedByFlags(options, [topic]));
  if (options.json || options.answers || !hasTerminal()) {
    const worksheet = { topic, seed, problems: problems.map(written) };
    return options.json
      ? printJson({ version: 1, ...worksheet })
      : print(asMarkdown(worksheet, options.answers ?? false));
  }
  const [{ createStore, launch }, { QuizRun }, { runCommand }] = await Promise.all([
    import('./launch'),
    import('../dashboard/actions/quiz'),
    import('../dashboard/actions/commands'),
  ]);
  // Each problem sets up its own machine.
  const store = createStore({ theme: options.theme, ascii: options.ascii });
  const run = new QuizRun(store, topic, problems, runCommand);
  run.start();
  return launch(store, () => print([`Quiz on ${topic}, seed ${seed}: ${run.score}.`]));
}
