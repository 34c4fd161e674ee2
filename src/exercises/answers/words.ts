// Replies that choose among words.

/** Each choice, with a pattern for the words that name it. */
type Choices = Readonly<Record<string, RegExp>>;

function choicesIn(reply: string, choices: Choices): string[] {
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

const TRANSLATIONS: Choices = {
  'TLB hit': /(?<!(table|page|cache|l1) )\bh(it)?\b/,
  'TLB miss': /(?<!(table|page|cache|l1) )\bm(iss)?\b/,
  'page fault': /(?<!no |no page )\b(p?f|faults?)\b/,
};

export function judgeTranslation(reply: string, expected: string): boolean | null {
  // Every fault starts as a TLB miss, and the log names both.
  const named = choicesIn(reply, TRANSLATIONS).filter(
    (name, _, all) => name !== 'TLB miss' || !all.includes('page fault'),
  );
  return named.length === 1 && !/\bor\b/.test(reply) ? named[0] === expected : null;
}

const STATE_WORDS = /\b(modified|owned|exclusive|shared|invalid)\b/g;
/** The panes show a dot where a core has no copy. */
const STATE = /s[cm]|[moesi]|[·-]/g;

/** States in the cores' order, such as `S I S` or `SIS`, or each after its core's number. */
export function judgeStates(reply: string, expected: readonly string[]): boolean | null {
  const short = reply
    .replace(STATE_WORDS, (word) => word[0])
    .replace(/\b\w+ ?(→|->) ?|\b(?:core|cpu|c|p) ?(?=\d)|\b(and|is|in)\b(?<=\d.*|and)|(?<=\w)-(?=\w)/g, ' ');
  if (/[^\dmoesic\W]/.test(short)) return null;
  // Without Dragon's states, SM is two states.
  const states = short.match(expected.some((state) => state.length > 1) || /\W/.test(short) ? STATE : /[moesi]/g) ?? [];
  const cores = (short.match(/\d+/g) ?? [...states.keys()]).map(Number);
  if (states.length !== expected.length || cores.length !== expected.length) return null;
  return expected.every((state, core) => states[cores.indexOf(core)]?.replace(/[·-]/, 'i') === state.toLowerCase());
}
