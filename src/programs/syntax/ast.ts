// A program as a tree. `refused` stands for what is C but not supported, which only matters if it is reached.

import type { Problem, Span } from '../listing';
import type { Literal } from './literals';
import type { Token } from './tokens';

export type Expression = { readonly at: Span } & (
  | ({ readonly kind: 'literal' } & Literal)
  | { readonly kind: 'string'; readonly bytes: readonly number[] }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'unary'; readonly sign: string; readonly operand: Expression }
  | { readonly kind: 'step'; readonly by: 1 | -1; readonly postfix: boolean; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly sign: string; readonly left: Expression; readonly right: Expression }
  /** The sign is that of `+=` without its `=`, and empty for a plain assignment. */
  | { readonly kind: 'assign'; readonly sign: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  | { readonly kind: 'field'; readonly base: Expression; readonly name: string; readonly arrow: boolean }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
  | { readonly kind: 'cast'; readonly type: TypeName; readonly operand: Expression }
  | { readonly kind: 'compound'; readonly type: TypeName; readonly list: List }
  | { readonly kind: 'sizeof'; readonly operand: Expression }
  | { readonly kind: 'sizeof-type'; readonly type: TypeName }
  | { readonly kind: 'refused'; readonly problem: Problem }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** An initialiser in braces. A designator is a field's name or an index. */
export interface List {
  readonly kind: 'list';
  readonly at: Span;
  readonly items: ReadonlyArray<{
    readonly designators: ReadonlyArray<string | Expression>;
    readonly value: Initialiser;
  }>;
}

export type Initialiser = Expression | List;

export type BaseType =
  /** Such as `unsigned long`, or the name from a `typedef`. */
  | { readonly kind: 'words'; readonly words: readonly string[] }
  | { readonly kind: 'struct'; readonly tag: string | null; readonly fields: readonly Declaration[] | null }
  | {
      readonly kind: 'enum';
      readonly tag: string | null;
      readonly members: ReadonlyArray<{ readonly name: Token; readonly value: Expression | null }>;
    }
  | { readonly kind: 'refused'; readonly problem: Problem };

export interface Specifiers {
  readonly at: Span;
  readonly base: BaseType;
  /** Such as `const`, `static` and `typedef`. */
  readonly qualifiers: readonly string[];
}

export type Derivation =
  | { readonly kind: 'pointer'; readonly qualifiers: readonly string[] }
  | { readonly kind: 'array'; readonly length: Expression | null }
  | { readonly kind: 'function'; readonly parameters: readonly TypeName[]; readonly variadic: boolean };

export interface Declarator {
  readonly name: Token | null;
  /** In the order in which they apply to the base type. */
  readonly derivations: readonly Derivation[];
  readonly initialiser: Initialiser | null;
}

/** A type in a cast, or a parameter. */
export interface TypeName {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly at: Span;
  readonly specifiers: Specifiers;
  readonly declarators: readonly Declarator[];
}

/** The clauses of `#pragma omp parallel for`. */
export interface Parallel {
  readonly privates: ReadonlyArray<{ readonly name: Token; readonly copied: boolean }>;
  readonly reductions: ReadonlyArray<{ readonly name: Token; readonly sign: string }>;
  readonly chunk: Expression | null;
  readonly threads: Expression | null;
}

export type Statement = { readonly at: Span } & (
  | Declaration
  | ({ readonly kind: 'function'; readonly body: readonly Statement[]; readonly end: Span } & TypeName)
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'block'; readonly body: readonly Statement[]; readonly end: Span }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no: Statement | null }
  | {
      readonly kind: 'loop';
      readonly start: Statement | null;
      readonly test: Expression | null;
      readonly next: Expression | null;
      readonly body: Statement;
      /** False for `do`. */
      readonly testsFirst: boolean;
      readonly parallel: Parallel | null;
    }
  | { readonly kind: 'switch'; readonly subject: Expression; readonly body: Statement }
  /** The value is null for `default`. */
  | { readonly kind: 'case'; readonly value: Expression | null }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'return'; readonly value: Expression | null }
  | { readonly kind: 'refused'; readonly problem: Problem }
);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
