import type { Machine } from '../core/machine';
import { bitsFor } from '../core/numbers';
import { address, bytes, listed } from '../explain/format';
import { holeAt } from '../explain/heap/words';
import { Bench, type QuizQuestion, type Topic } from './problem';
import { judgeNumbers, judgeSet } from './replies';

const layout = ({ heap, config }: Machine) => [
  `Blocks: ${heap.blocks
    .valuesArray()
    .map((block) => `${block.name} has ${holeAt(config, block)}`)
    .join('; ')}.`,
  `Holes: ${heap.holes
    .slice()
    .map((hole) => holeAt(config, hole))
    .join('; ')}.`,
];

const FAILS = /^(f|fail(s|ed|ure)?|no(ne|where)?|null|oom|out of memory)$/i;

function landing(bench: Bench, commands: readonly string[]): QuizQuestion {
  const { last, question } = bench.play(commands);
  const at = last.first('allocated')?.block.address ?? null;
  return {
    ...question,
    prompt: `${commands.join(', then ')}: where does the block land?`,
    form: 'an address, or fails',
    answer: at === null ? 'it fails' : `${address(last.config, at)} (${at})`,
    value: at,
    judge: (reply) => (FAILS.test(reply.replace(/^it /i, '')) ? at === null : judgeNumbers(reply, [at ?? -1])),
  };
}

export const fit: Topic = (dice) => {
  const allocator = dice.pick(['first_fit', 'best_fit', 'worst_fit', 'next_fit']);
  const sizes = dice.many(7, () => 16 * dice.between(3, 12));
  if (sizes.reduce((sum, size) => sum + size) > 960) return null;
  const mallocs = sizes.map((size, index) => `${'ABCDEFG'[index]} = malloc ${size}`);
  const bench = new Bench([`init memory 1024 ${allocator}`, ...mallocs, 'free B', 'free D', 'free F']);
  const given = layout(bench.machine);
  const request = (name: string, most: number) => `${name} = malloc ${16 * dice.between(3, most)}`;
  const rounds = [
    [request('P', 8)],
    [request('Q', 10)],
    [request('R', 16)],
    [`free ${dice.pick([...'CE'])}`, request('S', 18)],
  ];
  const questions = rounds.map((commands) => landing(bench, commands));
  const failures = questions.filter(({ value }) => value === null).length;
  const passesOver = bench.stories.some(
    (story) => story.first('allocated') && (story.first('searched')?.examined ?? 0) > 1,
  );
  if (failures !== 1 || !passesOver || !bench.saw('holes-merged')) return null;
  const start = allocator === 'next_fit' ? ' The last block allocated was G.' : '';
  const statement = `A heap of 1024 B uses ${allocator.replace('_', ' ')}; ties go to the lowest address.${start}`;
  return { statement, given, setup: bench.setup, questions };
};

function freeLists(bench: Bench, commands: readonly string[]): QuizQuestion {
  const { question } = bench.play(commands);
  const { heap, config } = bench.machine;
  const holes = heap.holes.slice();
  return {
    ...question,
    prompt: `After ${listed(commands)}, which blocks are on the free lists?`,
    form: 'the start address of each free block',
    answer: listed(holes.map((hole) => `${address(config, hole.address)} (${bytes(hole.size)})`)) || 'none',
    value: holes.map((hole) => ({ ...hole, order: bitsFor(hole.size) })),
    judge: (reply) =>
      judgeSet(
        reply,
        holes.map((hole) => hole.address),
      ),
  };
}

export const buddy: Topic = (dice) => {
  const bench = new Bench(['init memory 1024 buddy']);
  const request = (name: string) =>
    `${name} = malloc ${dice.pick([10 * dice.between(4, 12), 10 * dice.between(7, 25)])}`;
  const first = dice.pick([...'ABC']);
  const second = dice.pick([...'ABCD'].filter((name) => name !== first));
  const rounds = [[request('A'), request('B')], [request('C'), request('D')], [`free ${first}`], [`free ${second}`]];
  const questions = rounds.map((commands) => freeLists(bench, commands));
  if (!bench.saw('buddies-merged') || bench.saw('allocation-failed')) return null;
  const statement =
    'A buddy heap of 1024 B starts empty. It takes the lowest address of the smallest order that fits, and a split keeps the low half.';
  return { statement, given: [], setup: bench.setup, questions };
};
