// `loops`: the misses of a C loop.

import { bitsFor } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { ownLookups } from '../../explain/cache/words';
import { bytes, counted, decimal, listed } from '../../explain/format';
import type { Story } from '../../explain/story';
import { fenced } from '../../language/c-statement';
import { Bench } from '../bench';
import { type Grid, type QuizQuestion, type Topic, UNPLAYED } from '../problem';
import { describeL1, initL1, shapeOf } from './caches';
import { codeOf, type Kernel, kernelFor } from './loop-kernels';
import { CACHE_RULES, ruleFor } from './policies';

const TYPES = [
  { type: 'int', size: 4 },
  { type: 'double', size: 8 },
];
/** Accesses that a solution shows one by one. */
const SHOWN = 12;

/** Each access of the program, by the element that it was for. */
function accessesIn({ machine }: Bench, stories: readonly Story[], { arrays }: Kernel, elementSize: number) {
  const blocks = [...machine.heap.blocks.values()];
  return stories.flatMap(ownLookups).map(({ address, set, type }) => {
    const { name = '', address: start = 0 } = blocks.findLast((block) => block.address <= address) ?? {};
    const [index, [, columns]] = [(address - start) / elementSize, arrays[name]];
    const element = `${name}[${columns ? `${Math.floor(index / columns)}][${index % columns}` : index}]`;
    const block = Math.floor(address / machine.config.caches[0].blockSize);
    return { array: name, element, set, block, isMiss: type === 'cache-miss' };
  });
}

type Access = ReturnType<typeof accessesIn>[number];

const missesIn = (accesses: readonly Access[]) => accesses.filter(({ isMiss }) => isMiss);

function missesWorking(array: string, all: readonly Access[]): string[] {
  const own = all.filter((access) => access.array === array);
  const isFirst = (access: Access) => all.find(({ block }) => block === access.block) === access;
  const again = missesIn(own).filter((access) => !isFirst(access));
  const first = `Of the ${own.length} accesses to ${array}, ${counted(own.filter(isFirst).length, 'is', 'are')} the first to a block.`;
  if (again.length === 0) return [`${first} Only those miss, since none finds its block evicted.`];
  const [example] = again;
  const earlier = all.slice(0, all.indexOf(example));
  const since = earlier.slice(earlier.findLastIndex(({ block }) => block === example.block) + 1);
  const rivals = missesIn(since).filter(({ set }) => set === example.set);
  const named = [...rivals.slice(0, 3).map(({ element }) => element), ...(rivals.length > 3 ? ['others'] : [])];
  return [
    `${first} Another ${again.length} ${again.length === 1 ? 'finds its' : 'find their'} block evicted.`,
    `The first such is ${example.element}: since its block was last used, ${listed(named)} came into set ${example.set}.`,
  ];
}

function gridOf(accesses: readonly Access[]): Grid {
  const shown = accesses.slice(0, SHOWN);
  return [
    ['first accesses', ...shown.map(({ element }) => element)],
    ['set', ...shown.map(({ set }) => `${set}`)],
    ['outcome', ...shown.map(({ isMiss }) => (isMiss ? 'miss' : 'hit'))],
  ];
}

export const loops: Topic = {
  takes: ['cacheShape', 'cachePolicy'],
  make(dice, { fixed }) {
    const shape = fixed.cacheShape ?? shapeOf(dice.pick([16, 32]), dice.pick([2, 4]), dice.pick([1, 1, 2]));
    if (shape.blockSize < 4) throw new Refusal('loops problems need blocks of at least 4 B, to hold an int.');
    const policy = fixed.cachePolicy ?? 'lru';
    const rule = ruleFor('loops', policy, CACHE_RULES);
    const { type, size } = dice.pick(TYPES.filter((each) => each.size <= shape.blockSize));
    const kernel = kernelFor(dice, shape, size);
    const code = codeOf(kernel, type);
    const memory = Math.max(1024, 2 ** bitsFor(16 * shape.size));
    const bench = new Bench(['init cache l2 off', `init memory ${memory}`, initL1(shape, policy)]);
    const { stories, played } = bench.play([fenced(code.join('\n'))]);
    const accesses = accessesIn(bench, stories, kernel, size);
    const [misses, names] = [missesIn(accesses).length, Object.keys(kernel.arrays)];
    const share = misses / accesses.length;
    const byArray = names.map((name): QuizQuestion => {
      const count = missesIn(accesses).filter(({ array }) => array === name).length;
      return {
        ...UNPLAYED,
        prompt: `How many of the accesses to ${name} miss?`,
        form: 'a number',
        answer: `${count}`,
        value: count,
        working: () => missesWorking(name, accesses),
      };
    });
    const ratio: QuizQuestion = {
      ...played,
      prompt: 'What percentage of all the accesses miss, to one decimal?',
      form: 'a percentage',
      answer: `${decimal(100 * share)}%`,
      value: share,
      working: () => [
        `The loop makes ${accesses.length} reads and writes: ${misses} ÷ ${accesses.length} = ${decimal(100 * share)}%.`,
      ],
    };
    const placed = names.length > 1 ? 'x starts at address 0, and y right after it' : 'x starts at address 0';
    return {
      statement: `An empty ${describeL1(bench)}, and loads on a write miss too.${rule} Each ${type} has ${bytes(size)}; ${placed}; the rest is in registers. A statement reads from left to right, and writes last.`,
      given: [],
      code,
      setup: bench.setup,
      panes: ['source', 'arrays', 'l1'],
      questions: [...byArray, ratio],
      grid: () => gridOf(accesses),
      // Some block must be wanted twice, or there is nothing to find out.
      isWorthwhile:
        accesses.length >= SHOWN && new Set(accesses.map(({ block }) => block)).size < accesses.length && misses > 1,
    };
  },
};
