// Reading a student's answer leniently.

/** A number's other form or a block's size, in brackets after it. */
const ASIDE = /(?<=\w\s*)\([^)]*\)/g;

/** The numbers in a reply, in decimal, hex or binary. Words between them are skipped. */
export function numbersIn(reply: string): number[] {
  return (reply.match(/\b(0x[\da-f]+|0b[01]+|\d+(\.\d+)?)/gi) ?? []).map(Number);
}

/** Null unless the reply has as many numbers as the answer. */
export function judgeNumbers(reply: string, expected: readonly number[]): boolean | null {
  const given = numbersIn(reply.replace(ASIDE, ''));
  return given.length === expected.length ? given.every((value, index) => value === expected[index]) : null;
}

/** Any order will do, and a wrong count is a wrong answer. */
export function judgeSet(reply: string, expected: readonly number[]): boolean | null {
  const given = new Set(numbersIn(reply.replace(ASIDE, '')));
  if (given.size === 0) return /^(none|nothing|empty)$/i.test(reply) ? expected.length === 0 : null;
  return given.size === expected.length && expected.every((value) => given.has(value));
}
