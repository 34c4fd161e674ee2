// `translate` and `paging`: addresses through a page table, and reference strings.

import { bitsFor, hex } from '../../core/numbers';
import { Refusal } from '../../core/refusal';
import { address, bytes, counted, listed } from '../../explain/format';
import type { Story } from '../../explain/story';
import { Bench } from '../bench';
import type { Fixed } from '../fixed';
import { type Grid, type QuizQuestion, type Topic, UNPLAYED } from '../problem';
import { PAGING_RULES, policyName, ruleFor } from './policies';

const USUAL_PAGES = 8;
const MOST_FRAMES = 12;

/** The number of pages, which must leave some without a frame. */
function pagesFor(topic: string, frames: number, fixed: Fixed): number {
  if (frames > MOST_FRAMES) throw new Refusal(`${topic} problems have at most ${MOST_FRAMES} frames, not ${frames}.`);
  const pages = fixed.pages ?? Math.max(USUAL_PAGES, 2 ** bitsFor(frames + 3));
  if (pages > frames) return pages;
  throw new Refusal(`${topic} problems need more pages than frames, not ${pages} and ${frames}.`);
}

/** What one reference did. */
function referenceIn(story: Story) {
  const { page = 0, frame = 0, physical = 0 } = story.first('translated') ?? {};
  return {
    page,
    frame,
    physical,
    fault: story.first('page-fault') !== undefined,
    victim: story.first('victim-chosen'),
  };
}

function frameWorking(story: Story): string {
  const { page, frame, fault, victim } = referenceIn(story);
  if (victim) return `Page ${page} faults, and takes frame ${frame} from page ${victim.page}: ${victim.reason}.`;
  return fault ? `Page ${page} faults, and takes the free frame ${frame}.` : `Page ${page} is in frame ${frame}.`;
}

function translation(bench: Bench, at: number, pageSize: number): QuizQuestion {
  const virtual = hex(at, 3);
  const { last, played } = bench.play([`read ${virtual}`]);
  const { page, frame, physical, fault } = referenceIn(last);
  const [offset, reached] = [at % pageSize, address(last.config, physical)];
  return {
    ...played,
    prompt: `Which physical address does read ${virtual} reach?`,
    form: 'an address',
    answer: `${reached} (${physical})${fault ? ', after a fault' : ''}`,
    value: { physical, fault },
    working: () => [
      `${virtual} is page ${page}, offset ${offset}. ${frameWorking(last)} ${frame} × ${pageSize} + ${offset} = ${reached}.`,
    ],
  };
}

/** The pages are loaded before the reads are known, so OPT would have no future to see, and aging a hidden past. */
const { opt: _opt, aging: _aging, ...TRANSLATE_RULES } = PAGING_RULES;

export const translate: Topic = {
  takes: ['pageSize', 'pages', 'frames', 'pagingPolicy'],
  make(dice, { fixed }) {
    const pageSize = fixed.pageSize ?? dice.pick([64, 128, 256]);
    const policy = fixed.pagingPolicy ?? dice.pick(['fifo', 'lru']);
    const rule = ruleFor('translate', policy, TRANSLATE_RULES);
    const frames = fixed.frames ?? Math.min(4, Math.max(1, (fixed.pages ?? Infinity) - 1));
    const pages = pagesFor('translate', frames, fixed);
    const isUsual = frames === 4 && pages === USUAL_PAGES;
    const loaded = isUsual ? dice.many(frames, () => dice.between(0, pages - 1)) : dice.distinct(frames, pages);
    if (new Set(loaded).size < frames) return null;
    const vm = `init vm pages=${pages} frames=${frames} page=${pageSize} tlb=0 ${policy}`;
    const bench = new Bench([`init memory ${pages * pageSize}`, vm, `pages ${loaded.join(' ')}`]);
    // Among many pages, chance alone would never come upon a loaded one.
    const anywhere = () => dice.between(1, pages * pageSize - 1);
    const resident = () => dice.pick(loaded) * pageSize + dice.between(0, pageSize - 1);
    const questions = dice.many(4, () =>
      translation(bench, isUsual ? anywhere() : dice.pick([anywhere, resident])(), pageSize),
    );
    const held =
      frames === 1
        ? `there is 1 frame. Page ${loaded[0]} was loaded into frame 0.`
        : `there are ${frames} frames. Pages ${listed(loaded.map(String))} were loaded, in that order, into frames 0 to ${frames - 1}.`;
    return {
      statement: `Pages have ${bytes(pageSize)}, and ${held} A fault evicts by ${policyName(policy)}.${rule}`,
      given: [],
      setup: bench.setup,
      panes: ['pages'],
      questions,
      isWorthwhile: [1, 2].includes(bench.count('page-fault')),
    };
  },
};

/** The textbook's picture: a column for each reference, and a row for each frame. */
function gridOf(stories: readonly Story[], frames: number): Grid {
  const references = stories.map(referenceIn);
  const held = (frame: number, column: number) =>
    `${references.slice(0, column + 1).findLast((reference) => reference.frame === frame)?.page ?? '·'}`;
  return [
    ['page', ...references.map(({ page }) => `${page}`)],
    ...Array.from({ length: frames }, (_, frame) => [`frame ${frame}`, ...references.map((_, at) => held(frame, at))]),
    ['fault', ...references.map(({ fault }) => (fault ? 'F' : ''))],
  ];
}

/** Says which references fault without naming a victim, since the next question asks for the frames. */
function faultsWorking(stories: readonly Story[]): string[] {
  const references = stories.map(referenceIn);
  const marked = references.map(({ page, fault }) => (fault ? `[${page}]` : `${page}`));
  const filling = references.filter(({ fault, victim }) => fault && !victim).length;
  const evicting = references.filter(({ victim }) => victim).length;
  return [
    `The faults are in brackets: ${marked.join(' ')}.`,
    `Filling the frames takes ${counted(filling, 'fault')}, and ${evicting} more evict a page: ${filling} + ${evicting} = ${filling + evicting}.`,
  ];
}

export const paging: Topic = {
  takes: ['pageSize', 'pages', 'frames', 'pagingPolicy'],
  make(dice, { fixed }) {
    const frames = fixed.frames ?? Math.min(dice.between(3, 4), Math.max(1, (fixed.pages ?? Infinity) - 1));
    const policy = fixed.pagingPolicy ?? dice.pick(['fifo', 'lru', 'opt', 'clock']);
    const rule = ruleFor('paging', policy, PAGING_RULES);
    const pages = pagesFor('paging', frames, fixed);
    const references = dice.many(Math.max(12, 3 * frames), () => dice.between(0, Math.min(frames + 2, pages - 1)));
    if (references.some((page, index) => page === references[index - 1])) return null;
    const pageSize = fixed.pageSize === undefined ? '' : ` page=${fixed.pageSize}`;
    const bench = new Bench([`init vm pages=${pages} frames=${frames}${pageSize} tlb=0 ${policy}`]);
    const { stories, played } = bench.play([`pages ${references.join(' ')}`]);
    const faults = bench.count('page-fault');
    const resident = bench.machine.pager?.frames.resident().map(({ page }) => page) ?? [];
    const questions: QuizQuestion[] = [
      {
        ...UNPLAYED,
        prompt: 'How many faults are there?',
        form: 'a number',
        answer: `${faults}`,
        value: faults,
        working: () => faultsWorking(stories),
      },
      {
        ...played,
        prompt: 'Which pages are in the frames at the end?',
        form: 'the pages, in any order',
        answer: listed(resident.map(String)),
        value: resident,
        working: () =>
          stories.flatMap((story, index) =>
            referenceIn(story).victim ? [`Reference ${index + 1}: ${frameWorking(story)}`] : [],
          ),
      },
    ];
    return {
      statement: `${counted(frames, 'frame starts', 'frames start')} empty, under ${policyName(policy)}.${rule} The references are ${references.join(' ')}.`,
      given: [],
      setup: bench.setup,
      panes: ['pages'],
      questions,
      grid: () => gridOf(stories, frames),
      isWorthwhile: bench.count('victim-chosen') >= 3 && references.length - faults >= 3,
    };
  },
};
