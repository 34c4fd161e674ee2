// `heap`: the sizes and headers of a real allocator's blocks.

import { hex } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { address, listed } from '../../explain/format';
import { Bench } from '../bench';
import type { Dice } from '../dice';
import type { Fixed } from '../fixed';
import type { QuizQuestion, Topic } from '../problem';
import { fixedFit } from './allocators';

interface Rules {
  readonly header: number;
  readonly footer: number;
  readonly align: number;
  readonly minHole: number;
}

const roundedUp = (size: number, unit: number) => Math.ceil(size / unit) * unit;

function rulesFor(dice: Dice, fixed: Fixed): Rules {
  const header = fixed.header ?? dice.pick([4, 8]);
  const footer = fixed.footer ?? dice.pick([0, header]);
  const align = fixed.align ?? dice.pick([8, 16]);
  if (header === 0) throw new Refusal('heap problems need a header; try set header 4.');
  if (align % 2 === 1) throw new Refusal('heap problems keep a flag in the size’s lowest bit; try set align 8.');
  return {
    header,
    footer,
    align,
    minHole: fixed.minHole ?? roundedUp(header + footer + 1, align) + dice.pick([0, align]),
  };
}

const blockNamed = ({ machine }: Bench, name: string) =>
  [...machine.heap.blocks.values()].find((block) => block.name === name);

/** How a request comes to its block's size. */
function sizing({ header, footer, align, minHole }: Rules, requested: number, size: number): string {
  const sum = requested + header + footer;
  const needed = roundedUp(Math.max(sum, minHole), align);
  const steps = [
    `${requested} + ${header} of header${footer > 0 ? ` + ${footer} of footer` : ''} = ${sum}`,
    sum < minHole && `raised to the smallest block, ${minHole}`,
    needed > Math.max(sum, minHole) && `rounded up to ${needed}`,
  ];
  const rest =
    size > needed ? ` The hole has ${size} B, and the ${size - needed} B left are too few to split off.` : '';
  return `${steps.filter(Boolean).join(', ')}.${rest}`;
}

function headerAnswer(size: number, isAllocated: boolean) {
  const header = size + Number(isAllocated);
  return {
    form: 'two numbers: block size, header',
    answer: `${size} B, header ${hex(header)} (${size}/${Number(isAllocated)})`,
    value: { size, header },
  } as const;
}

function allocation(bench: Bench, rules: Rules, name: string, requested: number): QuizQuestion | null {
  const command = `${name} = malloc ${requested}`;
  const { played } = bench.play([command]);
  const size = blockNamed(bench, name)?.size;
  if (size === undefined) return null;
  return {
    ...played,
    ...headerAnswer(size, true),
    prompt: `${command}: how large is the block, and what is in its header?`,
    working: () => [`${sizing(rules, requested, size)} It is allocated: ${size} + 1 = ${hex(size + 1)}.`],
  };
}

function payload(bench: Bench, rules: Rules, name: string, requested: number): QuizQuestion | null {
  const command = `${name} = malloc ${requested}`;
  const { played } = bench.play([command]);
  const block = blockNamed(bench, name);
  if (!block) return null;
  const [start, returned] = [block.start, block.address].map((at) => address(bench.machine.config, at));
  return {
    ...played,
    prompt: `${command}: which address does malloc return?`,
    form: 'an address, or fails',
    answer: `${returned} (${block.address})`,
    value: block.address,
    working: () => [
      `The block starts where the last one ends, at ${start}, and its payload follows the header: ${start} + ${rules.header} = ${returned}.`,
    ],
  };
}

/** Frees the first blocks of the heap, which leaves one hole. */
function release(bench: Bench, names: readonly string[]): QuizQuestion {
  const sizes = names.map((name) => blockNamed(bench, name)?.size);
  const commands = names.map((name) => `free ${name}`);
  const { played } = bench.play(commands);
  const [{ size }] = bench.machine.heap.holes.slice();
  return {
    ...played,
    ...headerAnswer(size, false),
    prompt: `${commands.join(', then ')}: how large is the first free block, and what is in its header?`,
    working: () => [
      `${listed(names)} are neighbours and merge, headers and all: ${sizes.join(' + ')} = ${size}. It is free, so the header is ${hex(size)}.`,
    ],
  };
}

export const heap: Topic = {
  takes: ['allocator', 'heapSize', 'header', 'footer', 'align', 'minHole'],
  make(dice, terms) {
    const rules = rulesFor(dice, terms.fixed);
    const { header, footer, align, minHole } = rules;
    const allocator = fixedFit('heap', terms) ?? 'first_fit';
    const size = terms.fixed.heapSize ?? Math.max(256, 8 * roundedUp(Math.max(header + footer, minHole), align));
    const bench = new Bench([
      `init memory ${size} ${allocator}`,
      `set header ${header}`,
      `set footer ${footer}`,
      `set align ${align}`,
      `set min-hole ${minHole}`,
    ]);
    const start = address(bench.machine.config, bench.machine.heap.holes.slice()[0].address);
    const [first, second] = dice.shuffled([dice.between(1, 12), dice.between(13, 44)]);
    const early = [
      allocation(bench, rules, 'A', first),
      allocation(bench, rules, 'B', second),
      payload(bench, rules, 'C', dice.between(1, 24)),
    ];
    if (early.includes(null)) return null;
    const freed = release(bench, dice.shuffled(['A', 'B']));
    const room = bench.machine.heap.holes.slice()[0].size - header - footer;
    const last = allocation(bench, rules, 'D', Math.max(1, room - dice.between(0, 2 * minHole)));
    if (!last) return null;
    const tags = `a header of ${header} B${footer > 0 ? ` and a footer of ${footer} B` : ' and no footer'}`;
    return {
      statement: [
        `An empty heap of ${size} B uses ${allocator.replace('_', ' ')}, and its first block starts at ${start}.`,
        `A block has ${tags}. Its size is a multiple of ${align} and at least ${minHole}; a smaller remainder is not split off.`,
        'A header holds the size, plus 1 if allocated. Free neighbours merge at once.',
      ].join(' '),
      given: [],
      setup: bench.setup,
      panes: ['memory'],
      questions: [...early, freed, last].filter((question) => question !== null),
      isWorthwhile: true,
    };
  },
};
