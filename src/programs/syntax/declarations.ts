// Declarations and type names, from the parser's tree.

import type { SyntaxNode } from '@lezer/common';
import { Problem } from '../listing';
import type { BaseType, Declaration, Declarator, Derivation, Expression, Specifiers, TypeName } from './ast';
import { readExpression, readInitialiser, type TypeAt, unexpected } from './expressions';
import { childrenOf, type Outline } from './outline';
import { QUALIFIERS } from './spelling';

const isDeclarator = ({ name }: SyntaxNode) => /Declarator$|^(Field)?Identifier$/.test(name);

export const unsupported = (what: string, way: string) => `${what} is not supported; ${way}.`;

/** What cannot be read as C, though the parser took it as C++, is refused when it is reached. */
function orRefused<Result>(read: () => Result): Result | Extract<Expression, { kind: 'refused' }> {
  try {
    return read();
  } catch (problem) {
    if (problem instanceof Problem) return { kind: 'refused', problem, at: problem.at };
    throw problem;
  }
}

export class DeclarationReader {
  constructor(private readonly outline: Outline) {}

  private readonly typeAt: TypeAt = (index) => {
    const { outline } = this;
    const node = /^(long|const|struct|union|enum)$/.test(outline.spellings[index] ?? '')
      ? outline.nodeAt(index, 'TypeDescriptor')
      : null;
    return node && { type: this.typeName(node), end: outline.end(node) };
  };

  /** The expression between two indices of tokens, or null if there is none. */
  between(from: number, to: number): Expression | null {
    return from < to ? orRefused(() => readExpression(this.outline.tokens, from, to, this.typeAt)) : null;
  }

  expression(node: SyntaxNode): Expression {
    return this.between(this.outline.start(node), this.outline.end(node)) as Expression;
  }

  declaration(node: SyntaxNode): Declaration {
    const children = node.name.endsWith('Specifier') ? [node] : childrenOf(node);
    const declarators = children.filter(isDeclarator).map((child) => this.declarator(child));
    return {
      kind: 'declaration',
      at: this.outline.span(node),
      specifiers: this.specifiers(node, children),
      declarators,
    };
  }

  typeName(node: SyntaxNode): TypeName {
    const { specifiers, declarators } = this.declaration(node);
    return { specifiers, declarator: declarators[0] ?? { name: null, derivations: [], initialiser: null } };
  }

  private specifiers(node: SyntaxNode, children: readonly SyntaxNode[]): Specifiers {
    const { outline } = this;
    const plain = children.filter(({ name }) => /^(const|SizedTypeSpecifier|TypeIdentifier)$/.test(name));
    const words = plain.flatMap((child) => outline.tokens.slice(outline.start(child), outline.end(child)));
    const texts = words.map(({ text }) => text);
    const tagged = children.find(({ name }) => /^(Struct|Union|Enum)Specifier$/.test(name));
    const base = orRefused((): BaseType => {
      const end = node.name === 'FunctionDefinition' ? outline.start(node.lastChild as SyntaxNode) : outline.end(node);
      const marked = outline.tokens.slice(outline.start(node), end).find(({ refused }) => refused);
      if (marked?.refused) throw new Problem(marked, unsupported(marked.refused, 'pad with an array instead'));
      const bits = node.getChild('BitfieldClause');
      if (bits) throw new Problem(outline.first(bits), unsupported('A bit-field', 'use a whole integer and masks'));
      return tagged ? this.tagged(tagged) : { kind: 'words', words: texts.filter((text) => !QUALIFIERS.has(text)) };
    });
    return { at: outline.first(node), base, qualifiers: texts.filter((text) => QUALIFIERS.has(text)) };
  }

  private tagged(node: SyntaxNode): BaseType {
    const { outline } = this;
    if (node.name === 'UnionSpecifier') throw new Problem(outline.first(node), unsupported('union', 'use a struct'));
    const named = node.getChild('TypeIdentifier');
    const tag = named && outline.first(named).text;
    if (node.name === 'EnumSpecifier') {
      const members = (node.getChild('EnumeratorList')?.getChildren('Enumerator') ?? []).map((member) => ({
        name: outline.first(member),
        value: this.between(outline.start(member) + 2, outline.end(member)),
      }));
      return { kind: 'enum', tag, members };
    }
    const list = node.getChild('FieldDeclarationList');
    const fields = list && childrenOf(list).slice(1, -1);
    const odd = fields?.find((field) => field.name !== 'FieldDeclaration' || field.getChild('Expression'));
    if (odd) throw new Problem(outline.first(odd), 'A struct holds only fields, without values or functions.');
    return {
      kind: 'struct',
      tag,
      fields: fields?.map((field) => this.declaration(field)) ?? null,
    };
  }

  private declarator(node: SyntaxNode): Declarator {
    const { outline } = this;
    if (node.name !== 'InitDeclarator') return { ...this.derived(node), initialiser: null };
    const inner = node.firstChild as SyntaxNode;
    const equals = outline.end(inner);
    if (outline.tokens[equals].text !== '=') throw unexpected(outline.tokens, equals);
    const initialiser = orRefused(() => readInitialiser(outline.tokens, equals + 1, outline.end(node), this.typeAt));
    return { ...this.derived(inner), initialiser };
  }

  /** Within one pair of parentheses the stars apply first, and then the brackets from right to left. */
  private derived(outermost: SyntaxNode | undefined): Omit<Declarator, 'initialiser'> {
    const { outline } = this;
    const stars: Derivation[] = [];
    const suffixes: Derivation[] = [];
    let node = outermost;
    for (; node && !/Identifier|Parenthesized/.test(node.name); ) {
      const children = childrenOf(node);
      if (node.name.includes('Pointer')) {
        const qualifiers = node.getChildren('const').map((child) => outline.first(child).text);
        stars.push({ kind: 'pointer', qualifiers });
        node = children.find(isDeclarator);
        continue;
      }
      if (node.name.includes('Array')) suffixes.push(this.array(node));
      else if (node.name.includes('Function')) suffixes.push(this.parameters(node));
      else throw new Problem(outline.first(node), 'This declaration is C++, not C; for a reference, use a pointer.');
      node = isDeclarator(children[0]) ? children[0] : undefined;
    }
    const inner = node?.name.includes('Parenthesized')
      ? this.derived(childrenOf(node).find(isDeclarator))
      : { name: node ? outline.first(node) : null, derivations: [] };
    return { name: inner.name, derivations: [...stars, ...suffixes, ...inner.derivations] };
  }

  private array(node: SyntaxNode): Derivation {
    const length = node.getChild('Expression', '[');
    return { kind: 'array', length: length && this.expression(length) };
  }

  private parameters(node: SyntaxNode): Derivation {
    const { outline } = this;
    const list = node.getChild('ParameterList') as SyntaxNode;
    const parameters = childrenOf(list)
      .filter(({ name }) => name.endsWith('ParameterDeclaration'))
      .map((child) => this.typeName(child));
    const onlyVoid =
      outline.end(list) - outline.start(list) === 3 && outline.tokens[outline.start(list) + 1].text === 'void';
    const variadic = outline.tokens[outline.end(list) - 2].text === '...';
    return { kind: 'function', parameters: onlyVoid ? [] : parameters, variadic };
  }
}
