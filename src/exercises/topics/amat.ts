// `amat`: the average access time of two levels.

import { hex } from '../../core/numbers';
import { figures } from '../../core/report';
import { decimal } from '../../explain/format';
import { Bench } from '../bench';
import type { Dice } from '../dice';
import { type QuizQuestion, type Terms, type Topic, UNPLAYED } from '../problem';

/** The quiz has only a few hundred of these problems, so homework has other figures, and many more. */
function figuresFor(dice: Dice, { fixed, isHomework }: Terms) {
  return {
    l1: fixed.l1Latency ?? dice.between(1, isHomework ? 5 : 4),
    l2: fixed.l2Latency ?? (isHomework ? dice.between(6, 24) : dice.pick([8, 10, 12, 20])),
    memory: fixed.memoryLatency ?? (isHomework ? 5 * dice.between(12, 60) : dice.pick([80, 100, 150, 200])),
    reads: isHomework ? 25 : 20,
  };
}

/** The statement gives the ratios in whole per cent, which must be exact. */
const isWholePercent = (ratio: number) => Number.isInteger(ratio * 100);

export const amat: Topic = {
  takes: ['l1Latency', 'l2Latency', 'memoryLatency'],
  make(dice, terms) {
    const { l1, l2, memory, reads } = figuresFor(dice, terms);
    const bench = new Bench([
      `init cache l1 64 16 2 lru latency=${l1}`,
      `init cache l2 256 16 4 lru latency=${l2}`,
      `set memory-latency ${memory}`,
    ]);
    const blocks = dice.many(terms.isHomework ? dice.between(4, 12) : 5, () => dice.between(0, 15));
    const { played } = bench.play(dice.many(reads, () => `read ${hex(16 * dice.pick(blocks), 3)}`));
    const { caches, cycles, averageCycles } = figures(bench.machine);
    const [upper, lower] = caches;
    if (lower.hits === 0 || !isWholePercent(lower.missRatio)) return null;
    const [first, second] = [decimal(upper.missRatio), decimal(lower.missRatio)];
    const questions: QuizQuestion[] = [
      {
        ...UNPLAYED,
        prompt: 'What percentage of all reads goes to memory (the global miss ratio of L2)?',
        form: 'a percentage',
        answer: `${decimal(100 * lower.globalMissRatio)}%`,
        value: lower.globalMissRatio,
        working: () => [`A read must miss both levels: ${first} × ${second} = ${decimal(lower.globalMissRatio)}.`],
      },
      {
        ...played,
        prompt: 'What is the average access time?',
        form: 'a number of cycles',
        answer: `${decimal(averageCycles)} cycles`,
        value: averageCycles,
        working: () => [
          `${l1} + ${first} × (${l2} + ${second} × ${memory}) = ${decimal(averageCycles)}.`,
          `The machine counts ${cycles} cycles for its ${reads} reads: ${upper.hits} hit L1, ${lower.hits} hit L2 and ${lower.misses} went to memory.`,
        ],
      },
    ];
    const times = `In cycles, L1 takes ${l1}, L2 ${l2} and memory ${memory}; a read pays for each level that it reaches.`;
    const misses = `Of ${reads} reads, ${decimal(100 * upper.missRatio)}% miss L1, and ${decimal(100 * lower.missRatio)}% of those miss L2 too.`;
    return {
      statement: `${times} ${misses}`,
      given: [],
      setup: bench.setup,
      panes: ['l1', 'l2'],
      questions,
      isWorthwhile: true,
    };
  },
};
