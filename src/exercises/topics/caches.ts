// `address` and `cache`: one level, an access at a time.

import { addressFields, type CacheShape, setsOf, waysOf } from '../../core/cache/config';
import { bitsFor, hex } from '../../core/numbers';
import { associativity } from '../../explain/cache/configuration';
import { missReason, ownLookups } from '../../explain/cache/words';
import { binary, bytes, counted, listed } from '../../explain/format';
import type { Story } from '../../explain/story';
import { Bench } from '../bench';
import type { Dice } from '../dice';
import type { QuizQuestion, Topic } from '../problem';
import { CACHE_RULES, policyName, ruleFor } from './policies';

export const shapeOf = (blockSize: number, sets: number, ways: number): CacheShape => ({
  size: blockSize * sets * ways,
  blockSize,
  ways,
});

export const initL1 = ({ size, blockSize, ways }: CacheShape, policy: string) =>
  `init cache l1 ${size} ${blockSize} ${ways} ${policy}`;

/** "2-way LRU cache holds 64 B in blocks of 16 B" */
export function describeL1({ machine }: Bench): string {
  const [cache] = machine.config.caches;
  const policy = waysOf(cache) > 1 ? ` ${policyName(cache.policy)}` : '';
  return `${associativity(cache)}${policy} cache holds ${bytes(cache.size)} in blocks of ${bytes(cache.blockSize)}`;
}

const oneLevel = (memory: number, shape: CacheShape, policy: string) =>
  new Bench(['init cache l2 off', `init memory ${memory}`, initL1(shape, policy)]);

/** "tag 001011 · set 00 · offset 0001" */
export function inBinary(fields: Readonly<Record<string, number>>, bits: Readonly<Record<string, number>>): string {
  const shown = Object.keys(bits).filter((name) => bits[name] > 0);
  return shown.map((name) => `${name} ${binary(fields[name], bits[name])}`).join(' · ');
}

export const address: Topic = {
  takes: ['cacheShape', 'cachePolicy'],
  make(dice, { fixed }) {
    const fewestBits = dice.pick([10, 12]);
    const shape = fixed.cacheShape ?? shapeOf(dice.pick([8, 16, 32]), dice.pick([2, 4, 8]), dice.pick([1, 2]));
    const width = fixed.cacheShape ? Math.max(fewestBits, 4 * Math.ceil((bitsFor(shape.size) + 2) / 4)) : fewestBits;
    const bench = oneLevel(2 ** width, shape, fixed.cachePolicy ?? 'lru');
    const bits = addressFields(shape, 0, width);
    const questions = dice.many(4, (): QuizQuestion => {
      const at = hex(dice.between(shape.blockSize, 2 ** width - 1), Math.ceil(width / 4));
      const { last, played } = bench.play([`read ${at}`]);
      const { tag, set, offset } = ownLookups(last)[0];
      const value = { tag, set, offset };
      const widths = () => [
        `blocks of ${bytes(shape.blockSize)} need ${counted(bits.offset, 'bit')} of offset`,
        `${counted(setsOf(shape), 'set')} ${bits.set > 0 ? 'need' : 'needs'} ${bits.set}`,
        `${bits.tag} are left for the tag`,
      ];
      return {
        ...played,
        prompt: `What are the tag, set and offset of ${at}?`,
        form: 'three numbers: tag, set, offset',
        answer: `tag ${hex(tag)} (${tag}), set ${set}, offset ${offset}`,
        value,
        bits,
        working: () => [`${at} = ${inBinary(value, bits)}, since ${listed(widths())}.`],
      };
    });
    return {
      statement: `An empty ${describeL1(bench)}. Addresses have ${width} bits.`,
      given: [],
      setup: bench.setup,
      panes: ['l1'],
      questions,
      isWorthwhile: fixed.cacheShape !== undefined || bench.saw('line-evicted'),
    };
  },
};

function lookupWorking(story: Story): string {
  const [lookup] = ownLookups(story);
  const place = `${hex(lookup.address, 3)} has tag ${hex(lookup.tag)} and belongs in set ${lookup.set}`;
  if (lookup.type === 'cache-hit') return `${place}, which holds that tag: a hit.`;
  const evicted = story.first('line-evicted');
  const eviction = evicted ? ` It evicts tag ${hex(evicted.tag)} (${evicted.reason}).` : '';
  return `${place}, which lacks that tag: a miss. ${missReason(lookup)}${eviction}`;
}

const READS = 10;
/** Ten reads can overfill no more lines than this, and still have hits among them. */
const FILLABLE_LINES = 4;

/** The blocks to read, and how many of the four outcomes they can show. In a large cache they crowd into two sets. */
function blocksFor(dice: Dice, shape: CacheShape) {
  const [sets, ways] = [setsOf(shape), waysOf(shape)];
  if (sets * ways <= FILLABLE_LINES)
    return { blocks: dice.many(6, () => dice.between(0, 11)), kinds: sets > 1 ? 4 : 3 };
  const [crowded, other] = dice.many(2, () => dice.between(0, sets - 1));
  const tags = dice.distinct(Math.min(ways, FILLABLE_LINES) + 2, 12);
  return {
    blocks: [...tags.map((tag) => tag * sets + crowded), tags[0] * sets + other],
    kinds: ways <= FILLABLE_LINES ? 3 : 2,
  };
}

const USUAL_SHAPES = [shapeOf(16, 4, 1), shapeOf(16, 2, 2)];

export const cache: Topic = {
  takes: ['cacheShape', 'cachePolicy'],
  make(dice, { fixed }) {
    const shape = fixed.cacheShape ?? dice.pick(USUAL_SHAPES);
    const policy = fixed.cachePolicy ?? dice.pick(['lru', 'fifo']);
    const rule = ruleFor('cache', policy, CACHE_RULES);
    const { blockSize } = shape;
    const { blocks, kinds } = blocksFor(dice, shape);
    const reads = dice.many(
      READS,
      () => blockSize * dice.pick(blocks) + Math.floor((blockSize * dice.between(0, 3)) / 4),
    );
    // A capacity miss needs more blocks than lines, and most throws end here without a machine.
    const touched = new Set(reads.map((at) => Math.floor(at / blockSize))).size;
    if (kinds === 4 && touched <= shape.size / blockSize) return null;
    const bench = oneLevel(Math.max(1024, 2 ** bitsFor(16 * shape.size)), shape, policy);
    const questions = reads.map((at): QuizQuestion => {
      const command = `read ${hex(at, 3)}`;
      const { last, played } = bench.play([command]);
      const outcome = last.first('cache-miss')?.kind ?? 'hit';
      return {
        ...played,
        prompt: `${command}: a hit or a miss, and of which kind?`,
        form: 'hit, compulsory, capacity or conflict',
        answer: outcome === 'hit' ? 'a hit' : `a ${outcome} miss`,
        value: outcome,
        working: () => [lookupWorking(last)],
      };
    });
    return {
      statement: `An empty ${describeL1(bench)}.${rule} A miss is a conflict if a fully associative ${policyName(policy)} cache of that size would hit.`,
      given: [],
      setup: bench.setup,
      panes: ['l1'],
      questions,
      isWorthwhile: new Set(questions.map(({ value }) => value)).size >= kinds,
    };
  },
};
