import { Op, REGISTER_SIZE } from '../instructions';
import { Problem, type Span } from '../listing';
import type { Expression, Statement, StatementOf } from '../syntax/ast';
import { unsupported } from '../syntax/declarations';
import { LONG, promoted, type Type } from '../types';
import { nameResult } from './block-names';
import type { Compiler, Context, Exit } from './compiler';
import { branch } from './conditions';
import { assignable, cast, integer, zeroOf } from './conversions';
import { compileDeclaration } from './declarations';
import { discard } from './expressions';
import { compileLoop } from './loops';
import { jumpIfCompared } from './operators';
import { compileParallel } from './parallel';
import { copyStruct } from './places';
import { constantOf } from './type-names';

function compileIf(compiler: Compiler, { test, yes, no }: StatementOf<'if'>): void {
  const { code } = compiler;
  const [otherwise, done] = [code.label(), code.label()];
  compiler.briefly(() => branch(compiler, test, false, otherwise));
  compiler.statement(yes);
  if (no) compiler.emit(Op.Jump, done);
  code.place(otherwise);
  if (no) compiler.statement(no);
  code.place(done);
}

/** The cases are known only after the body, so the comparisons come after it. */
function compileSwitch(compiler: Compiler, { subject, body, at }: StatementOf<'switch'>): void {
  const { code, scope } = compiler;
  const [comparisons, done] = [code.label(), code.label()];
  const given = integer(compiler.value(subject), subject.at);
  const value = cast(compiler, given, promoted(given.type), at);
  const cases: NonNullable<Context['cases']> = [];
  compiler.emit(Op.Jump, comparisons);
  compiler.within({ cases, breakTo: { label: done, level: scope.level + 1 } }, () => compiler.statement(body));
  compiler.emit(Op.Jump, done);
  code.place(comparisons);
  for (const { value: written, label } of cases) {
    if (!written) continue;
    const constant = cast(compiler, { type: LONG, constant: constantOf(compiler, written) }, value.type, at);
    compiler.briefly(() => jumpIfCompared(compiler, '==', value, constant, true, label, at));
  }
  compiler.emit(Op.Jump, cases.find(({ value }) => !value)?.label ?? done);
  code.place(done);
}

function compileCase(compiler: Compiler, { value, at }: StatementOf<'case'>): void {
  const { cases } = compiler.context;
  if (!cases) throw new Problem(at, 'This label stands outside any switch; remove it.');
  const label = compiler.code.label();
  compiler.code.place(label);
  cases.push({ value, label });
}

function jumpOut(compiler: Compiler, word: string, exit: Exit | null, at: Span): void {
  const where = compiler.context.privateLevel === null ? 'stands outside any loop' : 'cannot leave a parallel loop';
  if (!exit) throw new Problem(at, `This ${word} ${where}; use an if instead.`);
  compiler.leave(at, exit.level);
  compiler.emit(Op.Jump, exit.label);
}

function returnedValue(compiler: Compiler, value: Expression | null, returns: Type, place: number): number {
  if (value) nameResult(compiler, value, null, returns);
  const given = value ? assignable(compiler, compiler.value(value), returns, value.at) : zeroOf(returns);
  if (returns.kind !== 'struct') return compiler.registerOf(given);
  if (value) copyStruct(compiler, { kind: 'memory', type: returns, at: value.at, pointer: place, offset: 0 }, given);
  return place;
}

/** At the top level it ends the program. */
export function compileReturn(compiler: Compiler, { value, at }: Pick<StatementOf<'return'>, 'value' | 'at'>): void {
  const { routine, privateLevel } = compiler.context;
  if (privateLevel !== null) throw new Problem(at, 'This return cannot leave a parallel loop; use an if instead.');
  if (!routine && value) discard(compiler, value);
  const register = routine ? returnedValue(compiler, value, routine.returns, routine.parameters * REGISTER_SIZE) : 0;
  compiler.leave(at, 1);
  compiler.emit(routine ? Op.Return : Op.End, register);
}

function compileBlock(compiler: Compiler, { body, end }: StatementOf<'block'>): void {
  compiler.scoped(end, () => {
    for (const statement of body) compiler.statement(statement);
  });
}

type Compilers = { [Kind in Statement['kind']]: (compiler: Compiler, statement: Statement & { kind: Kind }) => void };

const COMPILERS: Compilers = {
  declaration: compileDeclaration,
  expression: (compiler, { expression }) => discard(compiler, expression),
  block: compileBlock,
  if: compileIf,
  loop: (compiler, loop) =>
    loop.parallel ? compileParallel(compiler, loop, loop.parallel) : compileLoop(compiler, loop),
  switch: compileSwitch,
  case: compileCase,
  break: (compiler, { at }) => jumpOut(compiler, 'break', compiler.context.breakTo, at),
  continue: (compiler, { at }) => jumpOut(compiler, 'continue', compiler.context.continueTo, at),
  return: compileReturn,
  function(_, { at }) {
    throw new Problem(at, unsupported('A function inside braces', 'move it to the top level, or look for a missing }'));
  },
  refused(_, { problem }) {
    throw problem;
  },
};

export function compileStatement(compiler: Compiler, statement: Statement): void {
  const compileKind = COMPILERS[statement.kind] as (compiler: Compiler, statement: Statement) => void;
  const compile = () => compileKind(compiler, statement);
  compiler.at(statement.at);
  // Only a declaration keeps its registers.
  compiler.deferring(() => (statement.kind === 'declaration' ? compile() : compiler.briefly(compile)));
}
