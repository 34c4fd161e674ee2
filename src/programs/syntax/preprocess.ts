// The lines that start with `#`. Quoted includes have been put in place before this, by `includes.ts`.

import { COMPARISONS, INTEGER_OPERATIONS, isComparison, type Operator } from '../arithmetic';
import { PROGRAM_LIMITS } from '../limits';
import { Problem, type Row } from '../listing';
import { LONG } from '../types';
import type { Expression } from './ast';
import { readExpression } from './expressions';
import { Macros } from './macros';
import { STANDARD_MACROS } from './standard-macros';
import { type Token, tokensOf } from './tokens';

export interface Preprocessed {
  readonly tokens: readonly Token[];
  /** What `#warning` says. */
  readonly notes: readonly Problem[];
}

/** An open `#if`: its lines are being taken, it waits for a true branch, or it is past that. */
interface Condition {
  readonly at: Token;
  state: 'taking' | 'waiting' | 'past';
}

function evaluate(expression: Expression): bigint {
  const truth = (value: unknown) => (value ? 1n : 0n);
  if (expression.kind === 'name') return truth(expression.name === 'true');
  if (expression.kind === 'literal' && typeof expression.value === 'bigint') return expression.value;
  if (expression.kind === 'choice') return evaluate(evaluate(expression.test) ? expression.yes : expression.no);
  if (expression.kind === 'unary' && '+-~!'.includes(expression.sign)) {
    const value = evaluate(expression.operand);
    return { '-': -value, '~': ~value, '!': truth(!value) }[expression.sign] ?? value;
  }
  if (expression.kind === 'binary' && expression.sign !== ',') {
    const { sign, right } = expression;
    const left = evaluate(expression.left);
    if (sign === '&&' || sign === '||') return truth(sign === '&&' ? left && evaluate(right) : left || evaluate(right));
    if (isComparison(sign)) return truth(COMPARISONS[sign](left, evaluate(right)));
    const value = INTEGER_OPERATIONS[sign as Operator](left, evaluate(right), LONG);
    if (value !== null) return value;
  }
  throw new Problem(expression.at, '#if cannot work this out; use whole numbers, macros and defined(NAME).');
}

class Preprocessor {
  readonly notes: Problem[] = [];
  private readonly macros = new Macros();
  private readonly conditions: Condition[] = [];
  private readonly runs: Token[][] = [];
  private waiting: Token[] = [];
  private pragma: Token[] | undefined;

  constructor(private readonly rows: readonly Row[]) {}

  read(tokens: readonly Token[]): void {
    for (let index = 0; index < tokens.length; ) {
      const token = tokens[index++];
      if (token.startsLine && token.text === '#') {
        const first = index;
        while (index < tokens.length && !tokens[index].startsLine) index++;
        this.expandWaiting();
        if (index > first) this.obey(tokens[first], tokens.slice(first + 1, index));
      } else if (this.taking) {
        this.waiting.push(this.pragma ? { ...token, pragma: this.pragma } : token);
        this.pragma = undefined;
      }
    }
  }

  finish(): Token[] {
    const open = this.conditions.at(-1);
    if (open) throw new Problem(open.at, `This #${open.at.text} never ends; close it with #endif.`);
    this.expandWaiting();
    return this.runs.flat();
  }

  private get taking(): boolean {
    return (this.conditions.at(-1)?.state ?? 'taking') === 'taking';
  }

  private expandWaiting(): void {
    if (this.waiting.length > 0) this.runs.push(this.macros.expand(this.waiting));
    this.waiting = [];
  }

  private obey(directive: Token, words: Token[]): void {
    const { text } = directive;
    if (/^if(n?def)?$/.test(text)) {
      const state = !this.taking ? 'past' : this.holds(directive, words) ? 'taking' : 'waiting';
      this.conditions.push({ at: directive, state });
    } else if (/^(elif|else|endif)$/.test(text)) {
      const open = this.conditions.at(-1);
      if (!open) throw new Problem(directive, `This #${text} has no #if before it; remove it, or add one.`);
      if (text === 'endif') this.conditions.pop();
      else if (open.state !== 'waiting') open.state = 'past';
      else if (text === 'else' || this.holds(directive, words)) open.state = 'taking';
    } else if (this.taking) {
      this.obeyPlain(directive, words);
    }
  }

  private obeyPlain(directive: Token, words: Token[]): void {
    const { text } = directive;
    const rest = () => this.rows[directive.row].text.slice(directive.column + directive.length).trim();
    if (text === 'define' || text === 'undef') {
      if (words[0]?.kind !== 'word') throw new Problem(directive, `#${text} needs a name, as in #define N 32.`);
      if (text === 'define') this.macros.define(words);
      else this.macros.undefine(words[0].text);
    } else if (text === 'pragma') {
      // The others are hints to a compiler, and change no result.
      if (words[0]?.text === 'omp') this.pragma = this.macros.expand(words);
      if (words[0]?.text === 'pack') throw new Problem(directive, '#pragma pack is not supported; remove it.');
    } else if (text === 'include') {
      if (words[0]?.kind === 'string') {
        this.notes.push(new Problem(directive, `${words[0].text} is not beside the program, so it was skipped.`));
      }
    } else if (text === 'warning') this.notes.push(new Problem(directive, rest()));
    else if (text === 'error') throw new Problem(directive, `#error ${rest()}`);
    else throw new Problem(directive, `#${text.slice(0, 40)} is no directive of C; a comment starts with //.`);
  }

  private holds(directive: Token, words: readonly Token[]): boolean {
    if (words.length === 0) throw new Problem(directive, `#${directive.text} needs something to test.`);
    if (directive.text.endsWith('def')) return this.macros.has(words[0].text) === (directive.text === 'ifdef');
    const asked: Token[] = [];
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      if (word.text !== 'defined') {
        asked.push(word);
        continue;
      }
      const bracketed = words[index + 1]?.text === '(';
      const known = this.macros.has(words[index + (bracketed ? 2 : 1)]?.text ?? '');
      asked.push({ ...word, kind: 'number', text: known ? '1' : '0' });
      index += bracketed ? 3 : 1;
    }
    const expanded = this.macros.expand(asked);
    return expanded.length > 0 && evaluate(readExpression(expanded)) !== 0n;
  }
}

let standardTokens: Token[] | undefined;

export function preprocess(rows: readonly Row[]): Preprocessed {
  const preprocessor = new Preprocessor(rows);
  standardTokens ??= tokensOf(Object.entries(STANDARD_MACROS).map((macro) => ({ text: `#define ${macro.join(' ')}` })));
  preprocessor.read(standardTokens);
  preprocessor.read(tokensOf(rows));
  const tokens = preprocessor.finish();
  if (tokens.length <= PROGRAM_LIMITS.tokens) return { tokens, notes: preprocessor.notes };
  throw new Problem(tokens[PROGRAM_LIMITS.tokens], 'The program is past the limit of 500,000 tokens; shorten it.');
}
