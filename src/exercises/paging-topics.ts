import { hex } from '../core/numbers';
import type { Pager } from '../core/paging/pager';
import { address, bytes, listed } from '../explain/format';
import { Bench, type QuizQuestion, type Topic, UNPLAYED } from './problem';
import { judgeNumbers, judgeSet } from './replies';

const PAGES = 8;

export const translate: Topic = (dice) => {
  const [pageSize, policy] = [dice.pick([64, 128, 256]), dice.pick(['fifo', 'lru'])];
  const loaded = dice.many(4, () => dice.between(0, PAGES - 1));
  if (new Set(loaded).size < loaded.length) return null;
  const vm = `init vm pages=${PAGES} frames=4 page=${pageSize} tlb=0 ${policy}`;
  const bench = new Bench([`init memory ${PAGES * pageSize}`, vm, `pages ${loaded.join(' ')}`]);
  const questions = dice.many(4, (): QuizQuestion => {
    const virtual = hex(dice.between(1, PAGES * pageSize - 1), 3);
    const { last, question } = bench.play([`read ${virtual}`]);
    const physical = last.first('translated')?.physical ?? 0;
    const fault = last.first('page-fault') !== undefined;
    return {
      ...question,
      prompt: `Which physical address does read ${virtual} reach?`,
      form: 'an address',
      answer: `${address(last.config, physical)} (${physical})${fault ? ', after a fault' : ''}`,
      value: { physical, fault },
      judge: (reply) => judgeNumbers(reply, [physical]),
    };
  });
  const faults = bench.stories.filter((story) => story.first('page-fault')).length;
  if (faults < 1 || faults > 2) return null;
  const held = `Pages ${listed(loaded.map(String))} were loaded, in that order, into frames 0 to 3.`;
  const statement = `Pages have ${bytes(pageSize)}, and there are 4 frames. ${held} A fault evicts by ${policy.toUpperCase()}.`;
  return { statement, given: [], setup: bench.setup, questions };
};

const RULES: Record<string, string> = {
  fifo: '',
  lru: '',
  opt: ' Among pages not used again, it evicts the one loaded first.',
  clock: ' Loading sets the reference bit, and the hand starts at frame 0.',
};

export const paging: Topic = (dice) => {
  const [frames, policy] = [dice.between(3, 4), dice.pick(Object.keys(RULES))];
  const references = dice.many(12, () => dice.between(0, frames + 2));
  if (references.some((page, index) => page === references[index - 1])) return null;
  const bench = new Bench([`init vm pages=${PAGES} frames=${frames} tlb=0 ${policy}`]);
  const { question } = bench.play([`pages ${references.join(' ')}`]);
  const { counts, frames: pool } = bench.machine.pager as Pager;
  if (counts.evictions < 3 || counts.hits < 3) return null;
  const resident = pool.resident().map(({ page }) => page);
  const questions: QuizQuestion[] = [
    {
      ...UNPLAYED,
      prompt: 'How many faults are there?',
      form: 'a number',
      answer: `${counts.faults}`,
      value: counts.faults,
      judge: (reply) => judgeNumbers(reply, [counts.faults]),
    },
    {
      ...question,
      prompt: 'Which pages are in the frames at the end?',
      form: 'the pages, in any order',
      answer: listed(resident.map(String)),
      value: resident,
      judge: (reply) => judgeSet(reply, resident),
    },
  ];
  const name = policy === 'clock' ? 'clock' : policy.toUpperCase();
  const statement = `${frames} frames start empty, under ${name}.${RULES[policy]} The references are ${references.join(' ')}.`;
  return { statement, given: [], setup: bench.setup, zoom: 'pages', questions };
};
