// Replies that are addresses, counts and averages.

import {
  addressesIn,
  isBinary,
  isOnly,
  numbersIn,
  outcomeOf,
  withoutAsides,
  withoutLabelled,
  withPlainDecimals,
} from './reading';
import { BARE_MISS } from './words';

/** Fewer noughts and ones than this are a decimal address. */
const ADDRESS_BITS = 6;
/** An average may be rounded to one decimal. */
const TOLERANCE = 0.051;

/** `expected` is null where the right answer is that there is no address. */
export function judgeAddress(reply: string, expected: number | null): boolean | null {
  const end = outcomeOf(withoutLabelled(withoutAsides(reply), 'id|size|block')).split(/\bphysical\b(?=.*\d)/);
  const given = addressesIn(end[end.length - 1]);
  const bits = given.join('');
  if (isBinary(bits) && bits.length >= ADDRESS_BITS) {
    return Number.parseInt(bits, 2) === expected || (given.length === 1 && Number(bits) === expected);
  }
  return isOnly(given.map(Number), expected);
}

/** Any order will do, and a wrong count is a wrong answer. */
export function judgeSet(reply: string, numbers: readonly number[], expected: readonly number[]): boolean | null {
  const given = new Set(numbers);
  if (given.size === 0) return /^(none|nothing|empty|\[\])\.?$/.test(reply) ? expected.length === 0 : null;
  return given.size === expected.length && expected.every((value) => given.has(value));
}

/** The page table's row has `2:f0` for a page in a frame, and `3:·` for one in none. */
export const pagesIn = (reply: string) =>
  numbersIn(withoutLabelled(withoutAsides(reply).replace(/\d+:[·.](?!\d)/g, ' '), 'frame'));

export function judgeCount(reply: string, expected: number): boolean | null {
  const count = outcomeOf(withoutAsides(withPlainDecimals(reply)));
  return isOnly(numbersIn(count.replace(/(\b(?:in|of) |\/ ?)\d+|\b\d+ (hits?|evictions?|accesses)\b/g, ' ')), expected);
}

/** The one number that a reply comes to, where a fraction is a number too. */
function amountIn(reply: string): number | null {
  const text = outcomeOf(withoutAsides(withPlainDecimals(reply))).replace(/\bl\d\b/g, ' ');
  const numbers = numbersIn(text);
  if (numbers.length === 2 && /\d ?(\/|(out )?of) ?\d/.test(text)) return numbers[0] / numbers[1];
  return numbers.length === 1 ? numbers[0] : null;
}

export function judgeAverage(reply: string, expected: number): boolean | null {
  const given = amountIn(reply);
  return given === null ? null : Math.abs(given - expected) <= TOLERANCE;
}

/** Without a per cent sign, the share itself counts too. */
export function judgePercentage(reply: string, share: number): boolean | null {
  const given = amountIn(reply);
  if (given === null) return null;
  const scales = outcomeOf(withoutAsides(reply)).includes('%') ? [1] : [1, 100];
  return scales.some((scale) => Math.abs(given * scale - 100 * share) <= TOLERANCE);
}

/** A cache's bytes are shown as bare hex, so that is how bare digits are read. `expected` is null for a miss. */
export function judgeByte(reply: string, expected: number | null): boolean | null {
  if (BARE_MISS.test(reply.replace('tlb miss', ''))) return /\bor\b/.test(reply) ? null : expected === null;
  const given =
    outcomeOf(withoutAsides(reply).replace(/^a (?=\w)|\bbyte \d+ is\b/g, '')).match(/\b(0x)?[\da-f]{1,2}\b/g) ?? [];
  return isOnly(
    given.map((digits) => Number.parseInt(digits, 16)),
    expected,
  );
}
