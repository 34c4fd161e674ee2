import { hex } from '../core/numbers';
import { figures } from '../core/report';
import { ownLookups } from '../explain/cache/words';
import { associativity } from '../explain/cache/configuration';
import { bytes, decimal } from '../explain/format';
import { Bench, type QuizQuestion, type Topic, UNPLAYED } from './problem';
import { judgeNumbers, numbersIn } from './replies';

function oneLevel(memory: number, block: number, sets: number, ways: number, policy: string) {
  const bench = new Bench([
    'init cache l2 off',
    `init memory ${memory}`,
    `init cache l1 ${block * sets * ways} ${block} ${ways} ${policy}`,
  ]);
  const [cache] = bench.machine.config.caches;
  const shape = `${associativity(cache)}${ways > 1 ? ` ${policy.toUpperCase()}` : ''}`;
  return { bench, description: `An empty ${shape} cache holds ${bytes(cache.size)} in blocks of ${bytes(block)}` };
}

/** Fields that are named may come in any order. */
function inFieldOrder(reply: string): string {
  const named = [/tag\W*(\w+)/i, /(?:\bset|index)\W*(\w+)/i, /off\w*\W*(\w+)/i].map((field) => field.exec(reply)?.[1]);
  return named.includes(undefined) ? reply : named.join(' ');
}

export const addressTopic: Topic = (dice) => {
  const bits = dice.pick([10, 12]);
  const [block, sets] = [dice.pick([8, 16, 32]), dice.pick([2, 4, 8])];
  const { bench, description } = oneLevel(2 ** bits, block, sets, dice.pick([1, 2]), 'lru');
  const questions = dice.many(4, (): QuizQuestion => {
    const at = hex(dice.between(block, 2 ** bits - 1), 3);
    const { last, question } = bench.play([`read ${at}`]);
    const { tag, set, offset } = ownLookups(last)[0];
    return {
      ...question,
      prompt: `What are the tag, set and offset of ${at}?`,
      form: 'three numbers: tag, set, offset',
      answer: `tag ${hex(tag)} (${tag}), set ${set}, offset ${offset}`,
      value: { tag, set, offset },
      judge: (reply) => judgeNumbers(inFieldOrder(reply), [tag, set, offset]),
    };
  });
  if (!bench.saw('line-evicted')) return null;
  return { statement: `${description}. Addresses have ${bits} bits.`, given: [], setup: bench.setup, questions };
};

const OUTCOMES = { hit: /^h(it)?$/, compulsory: /^(com\w*|cold|first)$/, capacity: /^cap\w*$/, conflict: /^conf?\w*$/ };

function judgeOutcome(reply: string, expected: string): boolean | null {
  const words = reply.toLowerCase().match(/[a-z]+/g) ?? [];
  const named = Object.entries(OUTCOMES).find(([, spelling]) => words.some((word) => spelling.test(word)));
  if (named) return named[0] === expected;
  // "miss" alone is half an answer, unless it is wrong already.
  return expected === 'hit' && words.some((word) => /^m(iss)?$/.test(word)) ? false : null;
}

export const cache: Topic = (dice) => {
  const [sets, ways] = dice.pick([
    [4, 1],
    [2, 2],
  ]);
  const { bench, description } = oneLevel(1024, 16, sets, ways, dice.pick(['lru', 'fifo']));
  const blocks = dice.many(6, () => dice.between(0, 11));
  const questions = dice.many(10, (): QuizQuestion => {
    const command = `read ${hex(16 * dice.pick(blocks) + 4 * dice.between(0, 3), 3)}`;
    const { last, question } = bench.play([command]);
    const outcome = last.first('cache-miss')?.kind ?? 'hit';
    return {
      ...question,
      prompt: `${command}: a hit or a miss, and of which kind?`,
      form: 'hit, compulsory, capacity or conflict',
      answer: outcome === 'hit' ? 'a hit' : `a ${outcome} miss`,
      value: outcome,
      followUp: { after: /^(a )?m(iss)?$/i, asks: 'A miss of which kind: compulsory, capacity or conflict?' },
      judge: (reply) => judgeOutcome(reply, outcome),
    };
  });
  if (new Set(questions.map(({ value }) => value)).size < 4) return null;
  const { policy } = bench.machine.config.caches[0];
  const rule = `A miss is a conflict if a fully associative ${policy.toUpperCase()} cache of that size would hit.`;
  return { statement: `${description}. ${rule}`, given: [], setup: bench.setup, questions };
};

const READS = 20;

export const amat: Topic = (dice) => {
  const [l1, l2, memory] = [dice.between(1, 4), dice.pick([8, 10, 12, 20]), dice.pick([80, 100, 150, 200])];
  const bench = new Bench([
    `init cache l1 64 16 2 lru latency=${l1}`,
    `init cache l2 256 16 4 lru latency=${l2}`,
    `set memory-latency ${memory}`,
  ]);
  const blocks = dice.many(5, () => dice.between(0, 15));
  const { question } = bench.play(dice.many(READS, () => `read ${hex(16 * dice.pick(blocks), 3)}`));
  const { caches, cycles, averageCycles } = figures(bench.machine);
  const [upper, lower] = caches;
  if (lower.hits === 0 || !Number.isInteger(lower.missRatio * 100)) return null;
  const ratios = `${decimal(upper.missRatio)} × (${l2} + ${decimal(lower.missRatio)} × ${memory})`;
  const near = (expected: number) => (reply: string) => {
    const [given] = numbersIn(reply.replace(/(\d),(\d)/, '$1.$2')).slice(-1);
    return given === undefined ? null : Math.abs(given - expected) <= 0.051;
  };
  const globalMisses = 100 * lower.globalMissRatio;
  const questions: QuizQuestion[] = [
    {
      ...UNPLAYED,
      prompt: 'What percentage of all reads goes to memory (the global miss ratio of L2)?',
      form: 'a percentage',
      answer: `${decimal(globalMisses)}%`,
      value: lower.globalMissRatio,
      sums: [`${decimal(upper.missRatio)} × ${decimal(lower.missRatio)} = ${decimal(lower.globalMissRatio)}.`],
      judge: (reply) =>
        near(globalMisses)(reply) ||
        (numbersIn(reply).length > 0 ? numbersIn(reply)[0] === lower.globalMissRatio : null),
    },
    {
      ...question,
      prompt: 'What is the average access time?',
      form: 'a number of cycles',
      answer: `${decimal(averageCycles)} cycles`,
      value: averageCycles,
      working: [
        `The machine counts ${cycles} cycles for its ${READS} reads: ${upper.hits} hit L1, ${lower.hits} hit L2 and ${lower.misses} went to memory.`,
      ],
      sums: [`${l1} + ${ratios} = ${decimal(averageCycles)}.`],
      judge: near(averageCycles),
    },
  ];
  const times = `In cycles, L1 takes ${l1}, L2 ${l2} and memory ${memory}; a read pays for each level that it reaches.`;
  const misses = `Of ${READS} reads, ${decimal(100 * upper.missRatio)}% miss L1, and ${decimal(100 * lower.missRatio)}% of those miss L2 too.`;
  return { statement: `${times} ${misses}`, given: [], setup: bench.setup, questions };
};
