import { quoted } from '../../core/refusal';
import { type Arguments, choicesOf } from '../arguments';
import { COMPARED, type Command, SWEPT, type Sweep, type WhatIf } from '../command';
import { Misuse, parseSize } from '../values';
import { meaningsOf, VARIATION_OFFERS } from '../variations';
import { LEVELS } from './cache';
import { optionalFile } from './file-words';

const SUBJECTS = {
  ...choicesOf(COMPARED),
  allocator: 'allocators',
  cache: 'caches',
  vm: 'paging',
  protocol: 'protocols',
} as const;
const MOST_VALUES = 256;

function parseRange(word: string, doubles: boolean): number[] {
  const ends = word.split(/\.{2,3}/);
  if (ends.length !== 2) throw new Misuse(`${quoted(word)} is no range; write FIRST..LAST, as in 1..8 or 1K..64K.`);
  const [first, last] = ends.map((end) => parseSize(end, "range's end"));
  if (first < 1 || last < first)
    throw new Misuse(`A range runs upwards from at least 1, and ${quoted(word)} does not.`);
  if (!doubles && last - first >= MOST_VALUES) {
    throw new Misuse(`That range is past the limit of ${MOST_VALUES} values in one sweep; narrow it.`);
  }
  const values = [];
  for (let value = first; value <= last; value = doubles ? value * 2 : value + 1) values.push(value);
  return values;
}

/** A level may stand before the parameter, after it, or after the range. */
function parseSweep(args: Arguments): Sweep {
  const named = () => (/^l\d$/i.test(args.peek()) ? args.choice('cache level', LEVELS) : undefined);
  const before = named();
  const parameter = args.choice('parameter', choicesOf(SWEPT));
  const between = named();
  const values = parseRange(args.word('range (such as 1..8)'), parameter !== 'frames');
  const level = args.maybe(LEVELS) ?? between ?? before ?? 0;
  return { kind: 'sweep', parameter, values, level, file: optionalFile(args) };
}

/** A setting may be written as `set` takes it, `frames 4` or `best fit`, as well as in one word. */
function nextSetting(args: Arguments): string {
  const word = args.withUnit(args.word('setting (such as lru or frames=4)')).replace(/,$/, '');
  if (args.done || word.includes('=')) return word;
  if (/^l\di?$/i.test(word)) return `${word}.${nextSetting(args)}`;
  if (args.maybe({ fit: true })) return `${word}_fit`;
  const isKey = [word, `l1.${word}`].some((key) => VARIATION_OFFERS.includes(`${key.toLowerCase()}=`));
  return isKey && !args.peek().includes('=') ? `${word}=${nextSetting(args)}` : word;
}

function parseWhatIf(args: Arguments): WhatIf {
  if (args.maybe({ off: true })) return { kind: 'whatif', words: [] };
  const words = [meaningsOf(nextSetting(args))];
  while (!args.done) words.push(meaningsOf(nextSetting(args)));
  return { kind: 'whatif', words };
}

export const ANALYSIS_COMMANDS: readonly Command[] = [
  {
    name: 'whatif',
    usage: 'SETTING...|off',
    summary: 'step a twin with other settings beside the lesson',
    example: 'whatif l1.ways=4',
    details: [
      'The twin has run the same steps from the start, and its settings win over each line that sets them.',
      `Settings: ${VARIATION_OFFERS.filter((word) => !/^l(2|3|1i)\./.test(word)).join(' ')}`,
      'Put l2., l3. or l1i. in place of l1. for another cache. A policy alone means the part that the lesson shows.',
    ],
    spellings: ['what if'],
    offers: [[...VARIATION_OFFERS, 'off'], VARIATION_OFFERS],
    parse: parseWhatIf,
  },
  {
    name: 'compare',
    usage: 'allocators|caches|paging|protocols [FILE]',
    summary: 'replay the steps so far, or a file, under every policy',
    example: 'compare allocators',
    offers: [COMPARED, 'files'],
    parse: (args) => ({
      kind: 'compare',
      subject: args.choice('thing to compare', SUBJECTS),
      file: optionalFile(args),
    }),
  },
  {
    name: 'sweep',
    usage: 'frames|size|ways|block RANGE [LEVEL] [FILE]',
    summary: 'plot faults or the miss ratio against one parameter',
    example: 'sweep ways 1..4',
    details: ['frames counts up by one. size, ways and block double each time, on L1 unless a level is named.'],
    offers: [SWEPT, [], 'files'],
    parse: parseSweep,
  },
];
