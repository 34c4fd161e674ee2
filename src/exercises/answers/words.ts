// Replies that choose among words.

/** Each choice, with a pattern for the words that name it. */
export type Choices = Readonly<Record<string, RegExp>>;

export function choicesIn(reply: string, choices: Choices): string[] {
  return Object.keys(choices).filter((name) => choices[name].test(reply));
}

const OUTCOMES: Choices = {
  hit: /\b(?<!have |not a |no )h(it)?\b/,
  compulsory: /\b(com\w*|cold|first touch)\b|^(a )?first( miss)?$/,
  capacity: /\bcap\w*/,
  conflict: /\bcon\w*/,
};

export const BARE_MISS = /\bm(iss)?\b/;

/** A reply that names two outcomes is no answer. */
export function judgeOutcome(reply: string, expected: string): boolean | null {
  const named = choicesIn(reply.replace(/compares/g, ''), OUTCOMES);
  if (named.length === 1) return named[0] === expected && !(expected === 'hit' && BARE_MISS.test(reply));
  // "miss" alone is half an answer, unless it is wrong already.
  return named.length === 0 && expected === 'hit' && BARE_MISS.test(reply) ? false : null;
}
