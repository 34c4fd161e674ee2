// `#define`, and the expansion of what it defines.

import { PROGRAM_LIMITS } from '../limits';
import { Problem, type Span, spanning } from '../listing';
import { closingIndex, splitAtCommas, type Token, tokensOf } from './tokens';

interface Macro {
  /** Null for a macro without parentheses. */
  readonly parameters: readonly string[] | null;
  readonly body: readonly Token[];
}

/** A token, with the macros that it came out of, which may not expand it again. */
interface Piece extends Token {
  readonly within?: readonly string[];
}

const REST = '__VA_ARGS__';

function stringOf(tokens: readonly Token[]): string {
  const text = tokens.map((token, index) => (index > 0 && token.spaced ? ' ' : '') + token.text).join('');
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export class Macros {
  private readonly defined = new Map<string, Macro>();
  private made = 0;

  has(name: string): boolean {
    return this.defined.has(name);
  }

  undefine(name: string): void {
    this.defined.delete(name);
  }

  /** Takes what follows `#define`. */
  define([name, ...rest]: readonly Token[]): void {
    if (rest[0]?.text !== '(' || rest[0].spaced) {
      this.defined.set(name.text, { parameters: null, body: rest });
      return;
    }
    const close = closingIndex(rest, 0);
    if (close < 0) throw new Problem(name, `The parameters of ${name.text} never end; close them with ).`);
    const names = rest.slice(1, close).filter(({ text }) => text !== ',');
    const parameters = names.map(({ text }) => (text === '...' ? REST : text));
    this.defined.set(name.text, { parameters, body: rest.slice(close + 1) });
  }

  expand(tokens: readonly Piece[]): Piece[] {
    const waiting = tokens.toReversed();
    const done: Piece[] = [];
    for (let token = waiting.pop(); token; token = waiting.pop()) {
      const macro = token.within?.includes(token.text) ? undefined : this.defined.get(token.text);
      if (!macro || (macro.parameters && waiting.at(-1)?.text !== '(')) {
        done.push(token);
        continue;
      }
      const call = macro.parameters ? this.takeCall(token, waiting) : [];
      const pieces = this.substitute(token, macro, call);
      this.made += pieces.length + 1;
      if (this.made > PROGRAM_LIMITS.tokens) {
        throw new Problem(token, 'The macros here grow past the limit of 500,000 tokens; use a loop or a function.');
      }
      for (const piece of pieces.reverse()) waiting.push(piece);
    }
    return done;
  }

  /** The tokens from `(` to its `)`. */
  private takeCall(name: Token, waiting: Piece[]): Piece[] {
    const call: Piece[] = [];
    for (let depth = 0; call.length === 0 || depth > 0; ) {
      const token = waiting.pop();
      if (!token) throw new Problem(name, `The arguments of ${name.text} never end; close them with ).`);
      depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
      call.push(token);
    }
    return call;
  }

  private argumentsOf(name: Token, parameters: readonly string[], call: readonly Piece[]): Map<string, Piece[]> {
    const inside = call.slice(1, -1);
    const given = inside.length === 0 && parameters.length === 0 ? [] : splitAtCommas(inside);
    const named = parameters.filter((parameter) => parameter !== REST);
    if (given.length < named.length || (given.length > named.length && !parameters.includes(REST))) {
      const counts = `${named.length}, and is given ${given.length}`;
      throw new Problem(name, `The macro ${name.text} has the wrong number of arguments: it takes ${counts}.`);
    }
    const taken = given.slice(0, named.length).reduce((count, argument) => count + argument.length + 1, 0);
    return new Map(parameters.map((word, index) => [word, word === REST ? inside.slice(taken) : given[index]]));
  }

  /** The body's own tokens take the place of the call, so that errors and accesses point at what was written. */
  private substitute(name: Piece, { parameters, body }: Macro, call: readonly Piece[]): Piece[] {
    const args = this.argumentsOf(name, parameters ?? [], call);
    const at: Span = spanning(name, call.at(-1) ?? name);
    let pieces: Piece[] = [];
    let previous: readonly Piece[] = [];
    for (const [index, token] of body.entries()) {
      const [before, after] = [body[index - 1]?.text, body[index + 1]?.text];
      const argument = args.get(token.text);
      if (token.text === '##' || (token.text === '#' && args.has(after))) continue;
      let next: Piece[] = [{ ...token, ...at }];
      if (argument && before === '#') next = [{ ...next[0], kind: 'string', text: stringOf(argument) }];
      else if (argument) next = before === '##' || after === '##' ? argument : this.expand(argument);
      const last = before === '##' && previous.length > 0 ? pieces.at(-1) : undefined;
      if (last?.text === ',' && token.text === REST) {
        if (next.length === 0) pieces.pop();
      } else if (last && next.length > 0) {
        pieces.pop();
        const joined = tokensOf([{ text: last.text + next[0].text }]).map((made) => ({ ...made, ...at }));
        next = [...joined, ...next.slice(1)];
      }
      if (next.length === 1) pieces.push(next[0]);
      else pieces = pieces.concat(next);
      previous = next;
    }
    const within = [...(name.within ?? []), name.text];
    return pieces.map((piece, index) => ({
      ...piece,
      within: piece.within ? [...new Set([...piece.within, ...within])] : within,
      pragma: index === 0 ? name.pragma : piece.pragma,
    }));
  }
}
