// Statements, from the parser's tree.

import type { SyntaxNode } from '@lezer/common';
import { Problem } from '../listing';
import type { Expression, Statement, StatementOf } from './ast';
import { DeclarationReader, unsupported } from './declarations';
import { childrenOf, Outline } from './outline';
import { readParallel } from './pragma';
import { withoutExtensions } from './spelling';
import type { Token } from './tokens';

const isStatement = ({ name }: SyntaxNode) => /(Statement|Loop)$/.test(name);

class StatementReader {
  private readonly declarations: DeclarationReader;

  constructor(private readonly outline: Outline) {
    this.declarations = new DeclarationReader(outline);
  }

  /** The parser hangs what follows a label under it, and here they stand side by side. */
  all(nodes: readonly SyntaxNode[]): Statement[] {
    return nodes.flatMap((node) => {
      if (node.name === 'LabeledStatement') return this.all(childrenOf(node).slice(1));
      if (node.name !== 'CaseStatement') return [this.one(node)];
      const [keyword, ...rest] = childrenOf(node);
      const value = keyword.name === 'case' ? this.declarations.expression(rest.shift() as SyntaxNode) : null;
      return [{ kind: 'case', value, at: this.outline.first(node) }, ...this.all(rest)];
    });
  }

  private one(node: SyntaxNode): Statement {
    try {
      const { pragma } = this.outline.first(node);
      const parallel = pragma ? readParallel(pragma, node.name === 'ForStatement') : null;
      return parallel ? { ...this.forLoop(node), parallel } : this.plain(node);
    } catch (problem) {
      if (problem instanceof Problem) return { kind: 'refused', problem, at: problem.at };
      throw problem;
    }
  }

  private plain(node: SyntaxNode): Statement {
    const { outline, declarations } = this;
    const at = outline.first(node);
    const inner = () => childrenOf(node).filter(isStatement);
    const loop = { kind: 'loop', at, start: null, next: null, parallel: null } as const;
    switch (node.name) {
      case 'Declaration':
      case 'StructSpecifier':
      case 'UnionSpecifier':
      case 'EnumSpecifier':
        return declarations.declaration(node);
      case 'FunctionDefinition':
        return { ...this.block(node.lastChild as SyntaxNode), ...declarations.typeName(node), kind: 'function', at };
      case 'CompoundStatement':
        return this.block(node);
      case 'CaseStatement':
      case 'LabeledStatement':
        return { kind: 'block', body: this.all([node]), at, end: outline.last(node) };
      case 'ExpressionStatement':
        return this.expression(outline.start(node), outline.end(node) - 1) ?? { kind: 'block', body: [], at, end: at };
      case 'IfStatement': {
        const [yes, no = null] = inner().map((child) => this.one(child));
        return { kind: 'if', test: this.condition(node), yes, no, at };
      }
      case 'SwitchStatement':
        return { kind: 'switch', subject: this.condition(node), body: this.one(inner()[0]), at };
      case 'WhileStatement':
      case 'DoStatement':
        return { ...loop, test: this.condition(node), body: this.one(inner()[0]), testsFirst: at.text === 'while' };
      case 'ForStatement':
        return this.forLoop(node);
      case 'ReturnStatement':
        return { kind: 'return', value: declarations.between(outline.start(node) + 1, outline.end(node) - 1), at };
      case 'BreakStatement':
        return { kind: 'break', at };
      case 'ContinueStatement':
        return { kind: 'continue', at };
      case 'GotoStatement':
        throw new Problem(at, unsupported('goto', 'use a loop with break or continue, or a function with return'));
      default:
        throw new Problem(at, `The statement that starts with ${at.text} is not C, or lacks a name; rewrite it.`);
    }
  }

  private block(node: SyntaxNode): StatementOf<'block'> {
    const { outline } = this;
    return {
      kind: 'block',
      body: this.all(childrenOf(node).slice(1, -1)),
      at: outline.first(node),
      end: outline.last(node),
    };
  }

  private expression(from: number, to: number): Statement | null {
    const expression = this.declarations.between(from, to);
    return expression && { kind: 'expression', expression, at: expression.at };
  }

  private condition(node: SyntaxNode): Expression {
    const clause = node.getChild('ConditionClause') ?? node.getChild('ParenthesizedExpression');
    return this.declarations.expression(clause as SyntaxNode);
  }

  private forLoop(node: SyntaxNode): StatementOf<'loop'> {
    const { outline, declarations } = this;
    const body = node.lastChild as SyntaxNode;
    const declaration = node.getChild('Declaration');
    const semicolonFrom = (index: number): number =>
      outline.tokens[index].text === ';' ? index : semicolonFrom(index + 1);
    const open = outline.start(node) + 1;
    const first = declaration ? outline.end(declaration) - 1 : semicolonFrom(open);
    const second = semicolonFrom(first + 1);
    return {
      kind: 'loop',
      at: outline.first(node),
      start: declaration ? declarations.declaration(declaration) : this.expression(open + 1, first),
      test: declarations.between(first + 1, second),
      next: declarations.between(second + 1, outline.start(body) - 1),
      body: this.one(body),
      testsFirst: true,
      parallel: null,
    };
  }
}

export function parse(tokens: readonly Token[]): Statement[] {
  const outline = new Outline(withoutExtensions(tokens));
  return new StatementReader(outline).all(childrenOf(outline.top));
}
