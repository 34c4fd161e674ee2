// Drawing problems that are worth solving, and no two alike.

import { Random } from '../core/random';
import { Refusal } from '../core/refusal';
import type { TopicName } from '../language/quiz-topics';
import { parseNumber } from '../language/values';
import { type Chance, Dice } from './dice';
import type { Fixed } from './fixed';
import type { Problem, Terms } from './problem';
import { TOPICS } from './topics/table';

/** Throws of the dice in a row after which flags are taken to allow no worthwhile problem, or none at all. */
const PATIENCE = 3000;
const MOST_REPEATS = 2000;
const SEEDS = 2 ** 32;

const wordingOf = ({ statement, given, code = [], questions }: Problem) =>
  [statement, ...given, ...code, ...questions.map(({ prompt }) => prompt)].join();

export class Setter {
  /** Whether the topic ran out of problems, and set one twice. */
  hasRepeated = false;
  private readonly dice: Dice;
  private readonly seen = new Set<string>();
  private repeats = 0;
  private isChoosy = true;

  constructor(
    readonly topic: TopicName,
    chance: Chance,
    private readonly terms: Terms,
  ) {
    this.dice = new Dice(chance);
  }

  next(): Problem {
    for (;;) {
      const problem = this.draw();
      const wording = wordingOf(problem);
      if (this.seen.has(wording)) {
        if (++this.repeats < MOST_REPEATS) continue;
        this.hasRepeated = true;
      } else if (this.terms.isHomework && !this.hasRepeated) this.repeats = 0;
      this.seen.add(wording);
      return problem;
    }
  }

  private draw(): Problem {
    const { takes, make } = TOPICS[this.topic];
    const patience = takes.some((part) => this.terms.fixed[part] !== undefined) ? PATIENCE : Infinity;
    for (let tries = 0; tries < 2 * patience; tries++) {
      if (tries === patience) this.isChoosy = false;
      const problem = make(this.dice, this.terms);
      if (problem && (problem.isWorthwhile || !this.isChoosy)) return problem;
    }
    throw new Refusal(`No ${this.topic} problem fits the machine that the flags name; fix less of it.`);
  }
}

/** A larger count adds problems, and keeps the first ones. */
export function problemsOn(topic: TopicName, seed: number, count: number, fixed: Fixed = {}): Problem[] {
  const setter = new Setter(topic, Random.seeded(seed), { fixed, isHomework: false });
  return Array.from({ length: count }, () => setter.next());
}

export function quizSeed(word: string, what: string): number {
  const seed = parseNumber(word, 'seed');
  if (seed >= SEEDS) throw new Refusal(`${what} takes 0 to ${SEEDS - 1}, not ${seed}.`);
  return seed;
}
