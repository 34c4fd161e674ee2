import type { Constant } from '../arithmetic';
import type { Variable } from '../instructions';
import type { Problem } from '../listing';
import type { StatementOf } from '../syntax/ast';
import type { Token } from '../syntax/tokens';
import type { FunctionType, Type } from '../types';

export interface Qualified {
  readonly type: Type;
  readonly isConst: boolean;
  readonly isVolatile: boolean;
}

export interface VariableMeaning {
  readonly kind: 'variable';
  /** Its name in its declaration, by which one pass of the compiler tells the next about it. */
  readonly token: Token;
  readonly variable: Variable;
  readonly level: number;
  readonly isConst: boolean;
  /** The value of a `const` that is known before the program runs. */
  constant?: Constant;
}

export interface FunctionMeaning {
  readonly kind: 'function';
  readonly definition: StatementOf<'function'>;
  /** Set once it is used. Only then is it compiled. */
  used?: { readonly routine: number; readonly type: FunctionType };
}

/** What a name stands for. A struct's tag goes by `struct NAME`. */
export type Meaning =
  | VariableMeaning
  | FunctionMeaning
  | ({ readonly kind: 'type' } & Qualified)
  | { readonly kind: 'enumerator'; readonly value: bigint }
  /** Its declaration was refused, which matters only if it is used. */
  | { readonly kind: 'refused'; readonly problem: Problem };

export class Scope {
  readonly names = new Map<string, Meaning>();
  /** 0 is the top level. */
  readonly level: number;
  hasBlocks = false;

  constructor(readonly outer: Scope | null) {
    this.level = outer ? outer.level + 1 : 0;
  }

  find(name: string): Exclude<Meaning, { kind: 'refused' }> | undefined {
    const meaning = this.names.get(name) ?? this.outer?.find(name);
    if (meaning?.kind === 'refused') throw meaning.problem;
    return meaning;
  }
}
