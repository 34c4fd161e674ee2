import { quoted } from '../core/refusal';
import { listed } from '../explain/format';
import type { Action } from './command';
import { Misuse, parseNumber, parseSize, UNIT } from './values';
import { nearest, squash } from './words';

/** The command lacks an argument, and asks for it. */
export class Question extends Error {
  /** The usage of the command that asks. */
  usage = '';

  constructor(
    readonly prompt: string,
    /** What a blank answer stands for; without one, the question must be answered. */
    readonly fallback?: string,
  ) {
    super(prompt);
  }
}

/** Spellings and what each stands for. */
export type Choices<Value> = Readonly<Record<string, Value>>;

export function choicesOf<Name extends string>(names: readonly Name[]): Choices<Name> {
  return Object.fromEntries(names.map((name) => [name, name]));
}

const LONGEST_CHOICE = 3;

/** The words after a command's name, taken from left to right. */
export class Arguments {
  constructor(
    private readonly words: readonly string[],
    private at: number,
    /** The whole line, from which file names are taken as they were typed. */
    readonly line: string,
    /** The name before `=`, if the line has one. */
    readonly target?: string,
    private readonly parseLine?: (text: string) => Action,
  ) {}

  get done(): boolean {
    return this.at >= this.words.length;
  }

  get position(): number {
    return this.at;
  }

  peek(): string {
    return this.words[this.at] ?? '';
  }

  word(prompt: string, fallback?: string): string {
    if (this.done) throw new Question(prompt, fallback);
    return this.words[this.at++];
  }

  rest(): string[] {
    const rest = this.words.slice(this.at);
    this.at = this.words.length;
    return rest;
  }

  /** Takes the rest as a command of its own. */
  command(): Action {
    if (!this.parseLine) throw new Misuse('A command cannot stand here.');
    return this.parseLine(this.rest().join(' '));
  }

  number(what: string): number {
    return parseNumber(this.word(what), what);
  }

  size(what: string): number {
    return parseSize(this.withUnit(this.word(what)), what);
  }

  /** Joins `1 KB`, typed as two words. */
  withUnit(word: string): string {
    return !this.done && UNIT.test(this.peek()) && /\d$/.test(word) ? word + this.words[this.at++] : word;
  }

  /** Takes the longest run of words that spells one of the choices, if there is one. */
  maybe<Value>(choices: Choices<Value>): Value | undefined {
    for (let count = Math.min(LONGEST_CHOICE, this.words.length - this.at); count > 0; count--) {
      const run = this.words.slice(this.at, this.at + count);
      const spelled = Object.keys(choices).find((name) => squash(name) === squash(run.join('')));
      if (spelled === undefined || (count > 1 && run.some((word) => !/^[a-z]/i.test(word)))) continue;
      this.at += count;
      return choices[spelled];
    }
    return undefined;
  }

  choice<Value>(what: string, choices: Choices<Value>): Value {
    const value = this.maybe(choices);
    if (value !== undefined) return value;
    throw this.unknown(what, choices);
  }

  /** Refuses the next word, or asks for it. Only the first spelling of each value is named. */
  unknown<Value>(what: string, choices: Choices<Value>): Error {
    const values = Object.values(choices);
    const names = Object.keys(choices).filter((name, index) => values.indexOf(choices[name]) === index);
    if (this.done) return new Question(`${what} (${names.join(', ')})`);
    const guess = nearest(this.peek(), names);
    const way = guess ? `did you mean ${guess}?` : `use ${listed(names, 'or')}.`;
    return new Misuse(`${quoted(this.peek())} is no ${what}; ${way}`);
  }

  /** Takes `key=VALUE`, and returns the value as it is written. */
  keyed(...keys: string[]): string | undefined {
    const [key, value] = this.peek().split(/=(.*)/);
    if (value === undefined || !keys.some((known) => squash(known) === squash(key))) return undefined;
    this.at++;
    return this.withUnit(value);
  }

  end(): void {
    if (!this.done) throw new Misuse(`${quoted(this.peek())} is one word too many.`);
  }
}
