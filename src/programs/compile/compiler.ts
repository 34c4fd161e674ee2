// Where the compiler stands: its scope, its registers, and the way from one part of it to another.

import type { Constant } from '../arithmetic';
import { type Loop, Op, REGISTER_SIZE, type Shape, type Site, type Variable } from '../instructions';
import { Problem, type Span } from '../listing';
import { setNumber } from '../registers';
import type { Expression, Statement } from '../syntax/ast';
import type { Token } from '../syntax/tokens';
import type { Type } from '../types';
import { Code, type Label } from './code';
import { type FunctionMeaning, Scope } from './scope';

/** A result: known already, or in a register. A struct's register points to its bytes. */
export type Value = { readonly type: Type; readonly shape?: Shape } & (
  | { readonly constant: Constant; readonly register?: undefined }
  | { readonly constant?: undefined; readonly register: number; readonly isVariable?: boolean }
);

/** Where `break` or `continue` goes, and the outermost scope level that it leaves. */
export interface Exit {
  readonly label: Label;
  readonly level: number;
}

/** What a piece of code does to globals, which decides whether a parallel loop shares them. */
export interface Effects {
  readonly writes: Set<Token>;
  readonly calls: Set<FunctionMeaning>;
}

export const noEffects = (): Effects => ({ writes: new Set(), calls: new Set() });

/** What changes from one statement to those inside it. */
export interface Context {
  readonly routine: {
    readonly name: string;
    readonly returns: Type;
    readonly parameters: number;
    readonly returned: ReadonlySet<string>;
  } | null;
  readonly effects: Effects;
  readonly loop: Loop | null;
  readonly breakTo: Exit | null;
  readonly continueTo: Exit | null;
  readonly cases: Array<{ readonly value: Expression | null; readonly label: Label }> | null;
  /** Inside a parallel loop, the scope level from which variables are each thread's own. */
  readonly privateLevel: number | null;
}

/** The two kinds of thing that hold each other. */
export interface Parts {
  value(compiler: Compiler, expression: Expression): Value;
  statement(compiler: Compiler, statement: Statement): void;
}

export class Compiler {
  readonly code = new Code();
  readonly top = new Scope(null);
  scope = this.top;
  context: Context = {
    routine: null,
    effects: noEffects(),
    loop: null,
    breakTo: null,
    continueTo: null,
    cases: null,
    privateLevel: null,
  };
  variables: Variable | null = null;
  /** The first free register, and the most that the routine has needed. */
  nextRegister = 0;
  frameSize = 0;
  /** Counts what depends on the running program, so that a constant initialiser can be told from another. */
  runtimeReads = 0;
  /** The functions that are used, in the order of their routines. */
  readonly functions: FunctionMeaning[] = [];
  /** The blocks that exist from the start. */
  readonly statics: Array<{ readonly variable: Variable; readonly array: number; readonly at: Span }> = [];
  /** What all parallel loops do. */
  readonly inParallel = noEffects();
  /** The names that the results of calls are given; null for a result that is returned. */
  readonly targets = new Map<Expression, { readonly name: string | null; readonly type: Type }>();
  site = 0;

  /** `inMemory` holds the scalars that are known to need a block. A pass that adds to it is done again. */
  constructor(
    private readonly parts: Parts,
    readonly inMemory: Set<Token>,
  ) {}

  value(expression: Expression): Value {
    return this.parts.value(this, expression);
  }

  statement(statement: Statement): void {
    this.parts.statement(this, statement);
  }

  /** The instructions that follow come from here. */
  at(at: Span, details?: Partial<Site>): void {
    const { routine, loop } = this.context;
    this.site =
      this.code.sites.push({ at, routine: routine?.name ?? null, variables: this.variables, loop, ...details }) - 1;
  }

  emit(operation: Op, a?: number, b?: number, c?: number, d?: number): void {
    this.code.emit(this.site, operation, a, b, c, d);
  }

  /** Emits an instruction that leaves its result in a new register. */
  result(type: Type, operation: Op, b?: number, c?: number, d?: number): Value & { register: number } {
    const register = this.newRegister();
    this.emit(operation, register, b, c, d);
    return { type, register };
  }

  newRegister(count = 1): number {
    const register = this.nextRegister;
    this.nextRegister += count * REGISTER_SIZE;
    this.frameSize = Math.max(this.frameSize, this.nextRegister);
    return register;
  }

  newGlobal(): number {
    this.code.globalsSize += REGISTER_SIZE;
    return this.code.globalsSize - REGISTER_SIZE;
  }

  registerOf(value: Value): number {
    if (value.register !== undefined) return value.register;
    const register = this.newRegister();
    this.move(register, value);
    return register;
  }

  move(register: number, value: Value): void {
    const { constants } = this.code;
    if (value.register !== undefined) {
      if (value.register !== register) this.emit(Op.Move, register, value.register);
      return;
    }
    this.emit(Op.Constant, register, constants.length);
    setNumber(constants, constants.length, value.constant);
  }

  /** The value as it is now, safe from later writes to the variable that holds it. */
  kept(value: Value): Value {
    if (value.register === undefined || !value.isVariable) return value;
    return { ...this.result(value.type, Op.Move, value.register), shape: value.shape };
  }

  /** The registers that `compile` takes are free again afterwards. */
  briefly(compile: () => void): void {
    const { nextRegister } = this;
    compile();
    this.nextRegister = nextRegister;
  }

  within(changes: Partial<Context>, compile: () => void): void {
    const { context } = this;
    this.context = { ...context, ...changes };
    try {
      compile();
    } finally {
      this.context = context;
    }
  }

  /** The scope's blocks are freed at `end`. */
  scoped(end: Span, compile: () => void): void {
    const { scope, variables, nextRegister } = this;
    const inner = new Scope(scope);
    this.scope = inner;
    try {
      compile();
      if (inner.hasBlocks) this.leave(end, inner.level);
    } finally {
      Object.assign(this, { scope, variables, nextRegister });
    }
  }

  leave(at: Span, level: number): void {
    this.at(at);
    this.emit(Op.Leave, level);
  }

  /** Compiles only to learn a type or a constant. No code is kept. */
  unevaluated<Result>(compile: () => Result): Result {
    const { nextRegister, runtimeReads, site } = this;
    const { length } = this.code;
    try {
      return compile();
    } finally {
      this.code.cutTo(length);
      Object.assign(this, { nextRegister, runtimeReads, site });
    }
  }

  /** What cannot be compiled becomes an instruction that stops the program, if it is ever reached. */
  deferring<Result>(compile: () => Result): Result | null {
    const firstLabel = this.code.labelCount;
    try {
      return compile();
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      this.code.placeOpen(firstLabel);
      this.at(problem.at);
      this.emit(Op.Refuse, this.code.problems.push(problem) - 1);
      this.runtimeReads++;
      return null;
    }
  }
}
