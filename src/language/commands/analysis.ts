import { quoted } from '../../core/refusal';
import { type Arguments, choicesOf } from '../arguments';
import { COMPARED, type Command, SWEPT, type Sweep } from '../command';
import { Misuse, parseSize } from '../values';
import { LEVELS } from './cache';
import { optionalFile } from './file-words';

const SUBJECTS = { ...choicesOf(COMPARED), allocator: 'allocators', cache: 'caches', vm: 'paging' } as const;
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

export const ANALYSIS_COMMANDS: readonly Command[] = [
  {
    name: 'compare',
    usage: 'allocators|caches|paging [FILE]',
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
