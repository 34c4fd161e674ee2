import { quoted, Refusal } from '../core/refusal';
import { Arguments, Question } from './arguments';
import { type Action, type Command, usageOf } from './command';
import { COMMANDS } from './table';
import { Misuse, NAME } from './values';
import { nearest, squash, wordsOf } from './words';

interface Spelling {
  readonly command: Command;
  parse(args: Arguments): Action;
}

const SPELLINGS = new Map<string, Spelling>();
/** The first words of the longer spellings. */
const BEGINNINGS = new Set<string>();

for (const command of COMMANDS) {
  const plain = [command.name, ...(command.spellings ?? [])].map((name) => [name, command.parse] as const);
  for (const [name, parse] of [...plain, ...Object.entries(command.dialects ?? {})]) {
    SPELLINGS.set(squash(name), { command, parse });
    const words = name.split(' ');
    for (let count = 1; count < words.length; count++) BEGINNINGS.add(words.slice(0, count).join(''));
  }
}

/** `A = ...`, or as C has it, `char *A = (char *) ...`. */
const ASSIGNMENT = /^(?:\w+\s*\*+\s*)?([^\s=]+)\s*=\s*(?:\(\w+\s*\*+\)\s*)?/;

export interface Match extends Spelling {
  readonly words: readonly string[];
  /** How many of the words the spelling took. */
  readonly taken: number;
  readonly key: string;
}

function longestSpelling(words: readonly string[]): Match | null {
  let match: Match | null = null;
  let key = '';
  for (let index = 0; index < words.length; index++) {
    if (index > 0 && !/^[a-z]/i.test(words[index])) break;
    key += index === 0 && SPELLINGS.has(words[0]) ? words[0] : squash(words[index]);
    const spelling = SPELLINGS.get(key);
    if (spelling) match = { command: spelling.command, parse: spelling.parse, words, taken: index + 1, key };
    if (!BEGINNINGS.has(key)) break;
  }
  return match;
}

/** Finds the command that the words start with. In `set_radix hex`, the first word holds an argument too. */
export function matchCommand(words: readonly string[]): Match | null {
  const match = longestSpelling(words);
  const joined = match ? match.taken : 0;
  if (joined >= words.length || (match && !BEGINNINGS.has(match.key))) return match;
  const parts = words[joined].split(/(?<=[a-z])[-_](?=[a-z])/i);
  const apart = parts.length > 1 ? longestSpelling(words.toSpliced(joined, 1, ...parts)) : null;
  return apart && apart.taken > joined ? apart : match;
}

/** The name before `=`, if there is one, and the rest of the line. */
export function splitAssignment(text: string): { target?: string; rest: string } {
  const assignment = text.includes('=') ? ASSIGNMENT.exec(text) : null;
  return assignment ? { target: assignment[1], rest: text.slice(assignment[0].length) } : { rest: text };
}

export function isCommand(text: string): boolean {
  return matchCommand(wordsOf(splitAssignment(text).rest)) !== null;
}

function unknownCommand(words: readonly string[]): Refusal {
  const names = COMMANDS.map(({ name }) => name);
  const twoWords = names.filter((name) => name.includes(' '));
  const guess = (words.length > 1 && nearest(words[0] + words[1], twoWords)) || nearest(words[0] ?? '', names);
  const way = guess ? `did you mean ${guess}?` : 'help lists the commands.';
  return new Refusal(`Unknown command ${quoted(words[0] ?? '')}; ${way}`);
}

/** `init cahce` and `cache acess` start with a whole command, which must not hide the slip. */
function slipIn({ words, taken }: Match): string | undefined {
  if (taken !== 1 || !BEGINNINGS.has(squash(words[0])) || !/^[a-z]/i.test(words[1] ?? '')) return undefined;
  const family = COMMANDS.map(({ name }) => name.split(' ')).filter(([first]) => first === squash(words[0]));
  const second = nearest(
    words[1],
    family.flatMap((name) => name.slice(1)),
  );
  return second && `${squash(words[0])} ${second}`;
}

/** Parses one line without its comment. Throws a `Question` if it lacks an argument, or a `Refusal`. */
export function parseCommand(text: string): Action {
  const { target, rest } = splitAssignment(text);
  const words = wordsOf(rest);
  const match = matchCommand(words);
  if (target !== undefined && !match?.command.assigns) {
    if (!match && words.length > 0 && /^\p{L}/u.test(words[0])) throw unknownCommand(words);
    throw new Refusal('Only malloc gives a block a name, as in A = malloc 100.');
  }
  if (!match) throw unknownCommand(words);
  if (target !== undefined && !NAME.test(target)) {
    throw new Refusal(`${quoted(target)} is no name; a name is a letter, then letters, digits or _.`);
  }
  try {
    const args = new Arguments(match.words, match.taken, rest, target, parseCommand);
    const action = match.parse(args);
    args.end();
    return action;
  } catch (error) {
    if (error instanceof Question) error.usage ||= usageOf(match.command);
    if (!(error instanceof Misuse)) throw error;
    const slip = slipIn(match);
    if (slip) throw new Refusal(`Unknown command ${quoted(match.words.slice(0, 2).join(' '))}; did you mean ${slip}?`);
    throw new Refusal(`${error.message} Usage: ${usageOf(match.command)}`);
  }
}
