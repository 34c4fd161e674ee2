// `memsim quiz`: a worksheet when piped, and otherwise questions in the dashboard.

import { problemsOn, TOPIC_NAMES } from '../exercises/topics';
import { asGraderJson, asMarkdown } from '../exercises/worksheet';
import { listed } from '../explain/format';
import { Arguments, choicesOf } from '../language/arguments';
import { parseNumber } from '../language/values';
import { printJson } from './json';
import type { LookOptions } from './launch';
import { WrongCall } from './machine-options';
import { hasTerminal, print } from './output';

interface QuizOptions extends LookOptions {
  readonly seed: string;
  readonly count: string;
  readonly answers?: boolean;
  readonly json?: boolean;
}

const MOST_PROBLEMS = 200;
const SEEDS = 2 ** 32;

export async function quizCommand(word: string | undefined, options: QuizOptions): Promise<void> {
  if (word === undefined) throw new WrongCall(`quiz needs a topic: ${listed(TOPIC_NAMES, 'or')}.`);
  const topic = new Arguments([word], 0, word).choice('topic', choicesOf(TOPIC_NAMES));
  const [seed, count] = [parseNumber(options.seed, 'seed'), parseNumber(options.count, 'count')];
  if (seed >= SEEDS) throw new WrongCall(`--seed takes 0 to ${SEEDS - 1}, not ${seed}.`);
  if (count < 1 || count > MOST_PROBLEMS) throw new WrongCall(`--count takes 1 to ${MOST_PROBLEMS}, not ${count}.`);
  if (options.preset ?? options.l1 ?? options.l2 ?? options.l3 ?? options.command) {
    throw new WrongCall('Each problem sets up its own machine, so quiz takes no --preset, --l1 or -c.');
  }
  const sheet = { topic, seed, problems: problemsOn(topic, seed, count) };
  if (options.json) return printJson(asGraderJson(sheet));
  if (options.answers || !hasTerminal()) return print(asMarkdown(sheet, options.answers ?? false));
  const [{ createStore, launch }, { QuizRun }] = await Promise.all([
    import('./launch'),
    import('../dashboard/actions/quiz'),
  ]);
  const store = createStore(options);
  const run = new QuizRun(store, topic, sheet.problems);
  run.start();
  return launch(store, () => print([`Quiz on ${topic}, seed ${seed}: ${run.score}.`]));
}
