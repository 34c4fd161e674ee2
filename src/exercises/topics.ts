import { Random } from '../core/random';
import { addressTopic, amat, cache } from './cache-topics';
import { buddy, fit } from './heap-topics';
import { paging, translate } from './paging-topics';
import { Dice, type Problem, type Topic } from './problem';

/** A seed must give the same problems in every release, so a topic's use of the dice never changes. */
const TOPICS = { fit, buddy, address: addressTopic, cache, amat, translate, paging } satisfies Record<string, Topic>;

export type TopicName = keyof typeof TOPICS;

export const TOPIC_NAMES = Object.keys(TOPICS) as TopicName[];

const MOST_REPEATS = 2000;

/** A larger count adds problems, and keeps the first ones. */
export function problemsOn(topic: TopicName, seed: number, count: number): Problem[] {
  const dice = new Dice(Random.seeded(seed));
  const problems: Problem[] = [];
  const seen = new Set<string>();
  let repeats = 0;
  while (problems.length < count) {
    const problem = TOPICS[topic](dice);
    if (!problem) continue;
    const wording = [problem.statement, ...problem.given, ...problem.questions.map(({ prompt }) => prompt)].join();
    // Only a topic that has run out of problems may repeat one.
    if (seen.has(wording) && ++repeats < MOST_REPEATS) continue;
    seen.add(wording);
    problems.push(problem);
  }
  return problems;
}
