// `fit` and `buddy`: where blocks land, and what is left.

import type { Machine } from '../../core/machine';
import { bitsFor, isPowerOfTwo, joined } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { address, bytes, listed } from '../../explain/format';
import { heapReasons, holeAt, whyFailed } from '../../explain/heap/words';
import type { Story } from '../../explain/story';
import { Bench } from '../bench';
import type { QuizQuestion, Terms, Topic } from '../problem';

const FITS = ['first_fit', 'best_fit', 'worst_fit', 'next_fit'];

/** The sizes below are for a heap of this size, and grow with it. */
const USUAL_HEAP = 1024;
const SMALLEST_HEAP = 256;

function heapSize(topic: string, { fixed }: Terms): number {
  const size = fixed.heapSize ?? USUAL_HEAP;
  if (size >= SMALLEST_HEAP) return size;
  throw new Refusal(`${topic} problems need a heap of at least ${SMALLEST_HEAP} B, not ${size}.`);
}

export function fixedFit(topic: string, { fixed: { allocator } }: Terms): string | undefined {
  if (allocator === undefined || FITS.includes(allocator)) return allocator;
  throw new Refusal(`${topic} problems cannot be set under ${allocator}; use ${listed(FITS, 'or')}.`);
}

const layout = ({ heap, config }: Machine) => [
  `Blocks: ${Array.from(heap.blocks.values(), (block) => `${block.name} has ${holeAt(config, block)}`).join('; ')}.`,
  `Holes: ${heap.holes
    .slice()
    .map((hole) => holeAt(config, hole))
    .join('; ')}.`,
];

/** By names, since a problem gives no block an id. */
function heapWorking(story: Story): string {
  const [allocated, failed] = [story.first('allocated'), story.first('allocation-failed')];
  const merge = story.all('holes-merged').at(-1);
  const outcome =
    (allocated && `${allocated.block.name} takes ${holeAt(story.config, allocated.block)}.`) ??
    (failed && `${whyFailed(failed)}.`) ??
    (merge && `The hole is now ${holeAt(story.config, joined(merge))}.`);
  return [...heapReasons(story), ...(outcome ? [outcome] : [])].join(' ');
}

function playHeap(bench: Bench, commands: readonly string[]) {
  const { stories, last, played } = bench.play(commands);
  const working = () => stories.map((story, index) => `${commands[index]}: ${heapWorking(story)}`);
  return { last, played: { ...played, working } };
}

function landing(bench: Bench, commands: readonly string[]): QuizQuestion {
  const { last, played } = playHeap(bench, commands);
  const at = last.first('allocated')?.block.address ?? null;
  return {
    ...played,
    prompt: `${commands.join(', then ')}: where does the block land?`,
    form: 'an address, or fails',
    answer: at === null ? 'it fails' : `${address(last.config, at)} (${at})`,
    value: at,
  };
}

export const fit: Topic = {
  takes: ['allocator', 'heapSize'],
  make(dice, terms) {
    const size = heapSize('fit', terms);
    const unit = Math.floor(size / 64);
    const allocator = fixedFit('fit', terms) ?? dice.pick(FITS);
    const sizes = dice.many(7, () => unit * dice.between(3, 12));
    if (sizes.reduce((sum, each) => sum + each) > 60 * unit) return null;
    const mallocs = sizes.map((each, index) => `${'ABCDEFG'[index]} = malloc ${each}`);
    const bench = new Bench([`init memory ${size} ${allocator}`, ...mallocs, 'free B', 'free D', 'free F']);
    const given = layout(bench.machine);
    const request = (name: string, most: number) => `${name} = malloc ${unit * dice.between(3, most)}`;
    const rounds = [
      [request('P', 8)],
      [request('Q', 10)],
      [request('R', 16)],
      [`free ${dice.pick([...'CE'])}`, request('S', 18)],
    ];
    const questions = rounds.map((commands) => landing(bench, commands));
    const passesOver = bench.stories.some(
      (story) => story.first('allocated') && (story.first('searched')?.examined ?? 0) > 1,
    );
    const start = allocator === 'next_fit' ? ' The last block allocated was G.' : '';
    return {
      statement: `A heap of ${size} B uses ${allocator.replace('_', ' ')}; ties go to the lowest address.${start}`,
      given,
      setup: bench.setup,
      panes: ['memory', 'free'],
      questions,
      isWorthwhile: bench.count('allocation-failed') === 1 && passesOver && bench.saw('holes-merged'),
    };
  },
};

function freeLists(bench: Bench, commands: readonly string[]): QuizQuestion {
  const { played } = playHeap(bench, commands);
  const { heap, config } = bench.machine;
  const holes = heap.holes.slice();
  return {
    ...played,
    prompt: `After ${listed(commands)}, which blocks are on the free lists?`,
    form: 'the start address of each free block',
    answer: listed(holes.map((hole) => `${address(config, hole.address)} (${bytes(hole.size)})`)) || 'none',
    value: holes.map(({ address, size }) => ({ address, size, order: bitsFor(size) })),
  };
}

export const buddy: Topic = {
  takes: ['heapSize'],
  make(dice, terms) {
    const size = heapSize('buddy', terms);
    if (!isPowerOfTwo(size)) throw new Refusal(`buddy problems need a heap whose size is a power of two, not ${size}.`);
    const bench = new Bench([`init memory ${size} buddy`]);
    const request = (name: string) => {
      const tens = dice.pick([dice.between(4, 12), dice.between(7, 25)]);
      // The quiz asks for round tens, so homework never does.
      const wanted = 10 * tens + (terms.isHomework ? dice.between(1, 9) : 0);
      return `${name} = malloc ${Math.ceil((wanted * size) / USUAL_HEAP)}`;
    };
    const first = dice.pick([...'ABC']);
    const second = dice.pick([...'ABCD'].filter((name) => name !== first));
    const [early, late] = [
      [request('A'), request('B')],
      [request('C'), request('D')],
    ];
    const questions = [freeLists(bench, early), freeLists(bench, late)];
    if (bench.saw('allocation-failed')) return null;
    questions.push(freeLists(bench, [`free ${first}`]), freeLists(bench, [`free ${second}`]));
    return {
      statement: `A buddy heap of ${size} B starts empty. It takes the lowest address of the smallest order that fits, and a split keeps the low half.`,
      given: [],
      setup: bench.setup,
      panes: ['memory', 'free'],
      questions,
      isWorthwhile: bench.saw('buddies-merged'),
    };
  },
};
