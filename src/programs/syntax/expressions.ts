// Groups an expression's tokens by C's precedence. The parser's own tree will not do for this: its grammar
// reads `(int) a + b` as a cast of the sum, and `x = a ? b : c` as a choice on the assignment.

import { quoted } from '../../core/refusal';
import { Problem, spanning } from '../listing';
import type { Expression, Initialiser, List, TypeName } from './ast';
import { bytesOf, characterOf, numberOf } from './literals';
import type { Token } from './tokens';

/** The type that starts at this token, if one does, and the index after it. */
export type TypeAt = (index: number) => { readonly type: TypeName; readonly end: number } | null;

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((signs, level) => signs.split(' ').map((sign) => [sign, level])));
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>|)=$/;

class ExpressionReader {
  constructor(
    private readonly tokens: readonly Token[],
    private index: number,
    private readonly end: number,
    private readonly typeAt: TypeAt,
  ) {}

  whole<Result>(read: (reader: this) => Result): Result {
    const result = read(this);
    if (this.index < this.end) throw this.unexpected();
    return result;
  }

  sequence(): Expression {
    const first = this.index;
    let left = this.assignment();
    while (this.take(',')) left = { kind: 'binary', sign: ',', left, right: this.assignment(), at: this.since(first) };
    return left;
  }

  initialiser(): Initialiser {
    return this.next === '{' ? this.list() : this.assignment();
  }

  private list(): List {
    const first = this.index++;
    const items: Array<List['items'][number]> = [];
    while (!this.take('}')) {
      const designators: Array<string | Expression> = [];
      while (this.next === '.' || this.next === '[') {
        if (this.take('.')) designators.push(this.word());
        else if (this.take('[')) designators.push(this.closedBy(']'));
      }
      if (designators.length > 0) this.expect('=');
      items.push({ designators, value: this.initialiser() });
      if (this.next !== '}') this.expect(',');
    }
    return { kind: 'list', items, at: this.since(first) };
  }

  private assignment(): Expression {
    const first = this.index;
    const left = this.choice();
    const sign = ASSIGNMENT.exec(this.next)?.[1];
    if (sign === undefined) return left;
    this.index++;
    return { kind: 'assign', sign, left, right: this.assignment(), at: this.since(first) };
  }

  private choice(): Expression {
    const first = this.index;
    const test = this.binary(0);
    if (!this.take('?')) return test;
    return { kind: 'choice', test, yes: this.closedBy(':'), no: this.choice(), at: this.since(first) };
  }

  private binary(lowest: number): Expression {
    const first = this.index;
    let left = this.unary();
    for (;;) {
      const sign = this.next;
      const level = PRECEDENCE.get(sign) ?? -1;
      if (level < lowest) return left;
      this.index++;
      left = { kind: 'binary', sign, left, right: this.binary(level + 1), at: this.since(first) };
    }
  }

  private unary(): Expression {
    const first = this.index;
    const sign = this.next;
    if (this.take('++') || this.take('--')) {
      return { kind: 'step', by: sign === '++' ? 1 : -1, postfix: false, operand: this.unary(), at: this.since(first) };
    }
    if (/^[-+!~*&]$/.test(sign) && this.take(sign)) {
      return { kind: 'unary', sign, operand: this.unary(), at: this.since(first) };
    }
    if (this.take('sizeof')) {
      const type = this.typeInParentheses();
      if (type) return { kind: 'sizeof-type', type, at: this.since(first) };
      return { kind: 'sizeof', operand: this.unary(), at: this.since(first) };
    }
    const type = this.typeInParentheses();
    if (!type) return this.postfix(first, this.primary());
    if (this.next !== '{') return { kind: 'cast', type, operand: this.unary(), at: this.since(first) };
    return this.postfix(first, { kind: 'compound', type, list: this.list(), at: this.since(first) });
  }

  private postfix(first: number, start: Expression): Expression {
    for (let base = start; ; ) {
      const sign = this.next;
      if (this.take('[')) base = { kind: 'index', base, index: this.closedBy(']'), at: this.since(first) };
      else if (this.take('(')) base = { kind: 'call', callee: base, args: this.args(), at: this.since(first) };
      else if (this.take('.') || this.take('->')) {
        base = { kind: 'field', base, name: this.word(), arrow: sign === '->', at: this.since(first) };
      } else if (this.take('++') || this.take('--')) {
        base = { kind: 'step', by: sign === '++' ? 1 : -1, postfix: true, operand: base, at: this.since(first) };
      } else return base;
    }
  }

  private args(): Expression[] {
    const args: Expression[] = [];
    while (!this.take(')')) {
      if (args.length > 0) this.expect(',');
      args.push(this.assignment());
    }
    return args;
  }

  private primary(): Expression {
    if (this.take('(')) return this.closedBy(')');
    const first = this.index;
    const token = this.tokens[first];
    if (first >= this.end || token.kind === 'sign' || token.kind === 'stray') throw this.unexpected();
    this.index++;
    if (token.kind === 'word') return { kind: 'name', name: token.text, at: token };
    if (token.kind === 'number') return { kind: 'literal', ...numberOf(token), at: token };
    if (token.kind === 'char') return { kind: 'literal', ...characterOf(token), at: token };
    while (this.next.startsWith('"')) this.index++;
    return { kind: 'string', bytes: this.tokens.slice(first, this.index).flatMap(bytesOf), at: this.since(first) };
  }

  private typeInParentheses(): TypeName | null {
    const found = this.next === '(' ? this.typeAt(this.index + 1) : null;
    if (!found) return null;
    this.index = found.end;
    this.expect(')');
    return found.type;
  }

  private closedBy(sign: string): Expression {
    const inner = this.sequence();
    this.expect(sign);
    return inner;
  }

  private word(): string {
    if (this.index >= this.end || this.tokens[this.index].kind !== 'word') throw this.unexpected();
    return this.tokens[this.index++].text;
  }

  private get next(): string {
    return this.index < this.end ? this.tokens[this.index].text : '';
  }

  private take(text: string): boolean {
    if (this.next !== text) return false;
    this.index++;
    return true;
  }

  private expect(text: string): void {
    if (!this.take(text)) throw this.unexpected();
  }

  private since(first: number) {
    return spanning(this.tokens[first], this.tokens[this.index - 1]);
  }

  private unexpected(): Problem {
    return unexpected(this.tokens, Math.min(this.index, this.tokens.length - 1));
  }
}

export function unexpected(tokens: readonly Token[], index: number): Problem {
  const after = index > 0 ? ` after ${quoted(tokens[index - 1].text)}` : '';
  return new Problem(
    tokens[index],
    `Syntax error: ${quoted(tokens[index].text)} cannot stand here${after}; look for something missing or doubled.`,
  );
}

export function readExpression(tokens: readonly Token[], from = 0, to = tokens.length, typeAt: TypeAt = () => null) {
  return new ExpressionReader(tokens, from, to, typeAt).whole((reader) => reader.sequence());
}

export function readInitialiser(tokens: readonly Token[], from: number, to: number, typeAt: TypeAt): Initialiser {
  return new ExpressionReader(tokens, from, to, typeAt).whole((reader) => reader.initialiser());
}
