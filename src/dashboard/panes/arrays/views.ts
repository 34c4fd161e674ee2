// What the cells can show. Each view turns a cell's facts into a sign and a tone.

import type { Machine } from '../../../core/machine';
import { blank, type Line, span } from '../../drawing/line';
import type { Role } from '../../drawing/themes';
import { groupTone, type Tone } from '../../drawing/tones';
import type { Facts } from './facts';

export interface Mark {
  readonly text: string;
  readonly role: Role;
  /** As half a block. Of the elements that share one, the highest rank shows. */
  readonly tone: Tone;
  readonly rank: number;
  /** It stands in brackets, or on a colour. */
  readonly isHeld: boolean;
}

export interface GridView {
  readonly name: string;
  /** True when its signs are numbers, which need more than a column. */
  readonly isNumbers: boolean;
  /** `chosen` are the facts of the step's element, or of the cursor's. */
  mark(facts: Facts, chosen: Facts | null): Mark;
  /** From the longest wording to the shortest. */
  legends(isBlocks: boolean, held: Line): Line[];
}

const OUTCOMES = [
  { tone: 'none', text: '·', role: 'border', words: ['unused', ''] },
  { tone: 'hit', text: 'h', role: 'good', words: ['hit', 'hit'] },
  { tone: 'miss', text: 'm', role: 'warn', words: ['first miss', 'miss'] },
  { tone: 'again', text: 'M', role: 'bad', words: ['missed again, after an eviction', 'missed again'] },
] as const;

const MARKS = OUTCOMES.map(({ text, role, tone }, rank): Mark => ({ text, role, tone, rank, isHeld: false }));
const HELD_MARKS = OUTCOMES.map(
  ({ text, role, tone }, rank): Mark => ({ text, role, tone: `${tone}InL1`, rank: rank + 0.5, isHeld: true }),
);

function outcomeMark({ hits, misses, repeats, holder }: Facts): Mark {
  const rank = repeats > 0 ? 3 : misses > 0 ? 2 : Math.sign(hits);
  return (holder < 0 ? MARKS : HELD_MARKS)[rank];
}

function outcomeLegends(isBlocks: boolean, held: Line): Line[] {
  const legend = (length: 0 | 1) =>
    OUTCOMES.slice(1).flatMap(({ tone, text, role, words }) => [
      blank(1),
      isBlocks ? span(tone === 'hit' ? '░' : '█', `${tone} on ${tone}`) : span(text, role),
      span(` ${words[length]} `, 'dim'),
    ]);
  return [[...legend(0), ...held], [...legend(1), ...held], legend(1)];
}

const outcomes: GridView = { name: 'hits and misses', isNumbers: false, mark: outcomeMark, legends: outcomeLegends };

const counts: GridView = {
  name: 'misses of each',
  isNumbers: true,
  mark: (facts) => ({ ...outcomeMark(facts), text: facts.hits + facts.misses > 0 ? `${facts.misses}` : '·' }),
  legends: (isBlocks, held) =>
    isBlocks ? outcomeLegends(true, held) : [[span(' how often each missed ', 'dim'), ...held]],
};

/** Those that share the chosen element's set or page stand out. */
function groupView(name: 'set' | 'page', isHeld: (facts: Facts) => boolean): GridView {
  return {
    name: `${name}s`,
    isNumbers: true,
    mark(facts, chosen) {
      const number = facts[name];
      if (number === null) return { text: '·', role: 'border', tone: 'none', rank: 0, isHeld: false };
      const isRival = number === chosen?.[name];
      const tone = isRival ? 'ink' : groupTone(number);
      const isAway = name === 'page' && !isHeld(facts);
      return {
        text: `${number}`,
        role: isRival ? 'strong' : `${tone} on paper`,
        tone: isAway ? 'none' : tone,
        rank: isRival ? 2 : isAway ? 0 : 1,
        isHeld: isHeld(facts),
      };
    },
    legends(isBlocks, held) {
      const rivals = [
        isBlocks ? span(' █', 'ink on paper') : span(' bold:', 'strong'),
        span(` the same ${name} as this element `, 'dim'),
      ];
      return [
        [
          span(
            isBlocks
              ? ` ${name === 'page' ? 'colours: pages in memory' : 'a colour a set'} `
              : ` each element's ${name} `,
            'dim',
          ),
          ...rivals,
          ...(isBlocks ? [] : held),
        ],
        [
          span(isBlocks && name === 'page' ? ' colours: pages in memory' : '', 'dim'),
          ...(isBlocks && name === 'page' ? [] : rivals),
        ],
      ];
    },
  };
}

const sets = groupView('set', ({ holder }) => holder >= 0);
export const pages = groupView('page', ({ physical }) => physical !== null);

/** In the order in which the key goes through them. Without a cache there are no hits to show. */
export function viewsOf({ caches, config }: Machine): GridView[] {
  const paged = config.paging ? [pages] : [];
  return caches.top ? [outcomes, sets, ...paged, counts] : [...paged, uses];
}

const uses: GridView = {
  name: 'uses',
  isNumbers: true,
  mark: (facts) => ({ ...outcomeMark(facts), text: facts.hits > 0 ? `${facts.hits}` : '·' }),
  legends: () => [[span(' how often each was used', 'dim')]],
};
