// The parser's tree over a program's tokens, and its syntax errors in words.

import type { SyntaxNode, Tree } from '@lezer/common';
import { quoted } from '../../core/refusal';
import { PROGRAM_LIMITS } from '../limits';
import { Problem, type Span, spanning } from '../listing';
import { unexpected } from './expressions';
import { spellingsOf } from './spelling';
import type { Token } from './tokens';

/** Each token takes this many characters of the parser's text, so that a position gives its token by division. */
const CELL = 9;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Loaded on first use, since its tables take longer to unpack than most scripts take to run. */
const parser = () => (require('@lezer/cpp') as typeof import('@lezer/cpp')).parser;

/** The parser notices an unclosed bracket only far below it. */
function checkSigns(tokens: readonly Token[]): void {
  const open: Token[] = [];
  const unclosed = (token: Token) =>
    new Problem(token, `Syntax error: this ${token.text} is never closed; add its ${CLOSERS[token.text]}.`);
  for (const token of tokens) {
    const { kind, text } = token;
    if (kind === 'stray' && /["'“”‘’]/.test(text)) {
      throw new Problem(token, 'Syntax error: this quote is never closed; close it on the same line.');
    }
    if (kind === 'stray' || text[0] === '#') {
      const way = text === '#' ? 'a directive starts its own line, and a comment starts with //' : 'remove it';
      throw new Problem(token, `Syntax error: ${quoted(text)} has no meaning here; ${way}.`);
    }
    if (kind !== 'sign') continue;
    if (CLOSERS[text] && open.push(token) > PROGRAM_LIMITS.nesting) {
      throw new Problem(token, 'This is past the limit of 200 brackets inside each other; break it up.');
    }
    if (!')]}'.includes(text)) continue;
    const opener = open.pop();
    if (opener && CLOSERS[opener.text] === text) continue;
    if (opener && opener.text !== '{') throw unclosed(opener);
    throw new Problem(token, `Syntax error: this ${text} closes nothing; remove it, or add what opens it.`);
  }
  if (open.length > 0) throw unclosed(open[open.length - 1]);
}

function syntaxError(tokens: readonly Token[], index: number): Problem {
  const [before, token] = [tokens[index - 1], tokens[index]];
  const endsValue = before && (before.kind !== 'sign' || /^(\)|]|}|\+\+|--)$/.test(before.text));
  if (token && !(endsValue && (token.row > before.row || token.text === '}'))) return unexpected(tokens, index);
  const way = endsValue ? 'is a ; missing?' : 'finish it.';
  return new Problem(before, `Syntax error: the statement breaks off after ${quoted(before.text)}; ${way}`);
}

export class Outline {
  readonly spellings: readonly string[];
  private readonly tree: Tree;

  constructor(readonly tokens: readonly Token[]) {
    checkSigns(tokens);
    this.spellings = spellingsOf(tokens);
    const text = this.spellings.map((spelling) => spelling.padEnd(CELL)).join('');
    try {
      this.tree = parser().configure({ strict: true }).parse(text);
    } catch (error) {
      const position = error instanceof SyntaxError ? /\d+$/.exec(error.message) : null;
      throw position ? syntaxError(tokens, Math.ceil(Number(position[0]) / CELL)) : error;
    }
  }

  get top(): SyntaxNode {
    return this.tree.topNode;
  }

  /** The index of the node's first token. */
  start(node: SyntaxNode): number {
    return Math.floor(node.from / CELL);
  }

  /** The index after the node's last token. */
  end(node: SyntaxNode): number {
    return Math.ceil(node.to / CELL);
  }

  first(node: SyntaxNode): Token {
    return this.tokens[this.start(node)];
  }

  last(node: SyntaxNode): Token {
    return this.tokens[this.end(node) - 1];
  }

  span(node: SyntaxNode): Span {
    return spanning(this.first(node), this.last(node));
  }

  /** The node of this name that starts at the token. */
  nodeAt(index: number, name: string): SyntaxNode | null {
    let node: SyntaxNode | null = this.tree.resolveInner(index * CELL, 1);
    while (node && node.from === index * CELL && node.name !== name) node = node.parent;
    return node?.from === index * CELL ? node : null;
  }
}

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}
