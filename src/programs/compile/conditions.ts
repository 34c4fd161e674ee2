// Conditions, and the operators that may skip an operand. What is skipped is never refused.

import { isComparison, isTrue } from '../arithmetic';
import { Op } from '../instructions';
import { Problem } from '../listing';
import type { Expression, ExpressionOf } from '../syntax/ast';
import { commonType, INT, isNumber, type Type, typeName, VOID } from '../types';
import type { Label } from './code';
import type { Compiler, Value } from './compiler';
import { cast, jumpIf, scalar, whole } from './conversions';
import { jumpIfCompared } from './operators';
import { keptAcross } from './side-effects';

/** Jumps to the label if the truth of the condition is `wanted`. */
export function branch(compiler: Compiler, test: Expression, wanted: boolean, label: Label): void {
  if (test.kind === 'unary' && test.sign === '!') branch(compiler, test.operand, !wanted, label);
  else if (test.kind === 'binary' && (test.sign === '&&' || test.sign === '||')) {
    const decisive = test.sign === '||';
    const after = compiler.code.label();
    branch(compiler, test.left, decisive, decisive === wanted ? label : after);
    compiler.deferring(() => branch(compiler, test.right, wanted, label));
    compiler.code.place(after);
  } else if (test.kind === 'binary' && isComparison(test.sign)) {
    const left = keptAcross(compiler, compiler.value(test.left), test.right);
    jumpIfCompared(compiler, test.sign, left, compiler.value(test.right), wanted, label, test.at);
  } else jumpIf(compiler, scalar(compiler.value(test), test.at), wanted, label);
}

/** `&&` and `||` as values. */
export function logical(compiler: Compiler, { sign, left, right }: ExpressionOf<'binary'>): Value {
  const decisive = sign === '||';
  const first = scalar(compiler.value(left), left.at);
  if (first.constant !== undefined && isTrue(first.constant) === decisive) return whole(Number(decisive));
  const [register, done] = [compiler.newRegister(), compiler.code.label()];
  if (first.constant === undefined) {
    compiler.move(register, whole(Number(decisive)));
    jumpIf(compiler, first, decisive, done);
  }
  const second = compiler.deferring(() => scalar(compiler.value(right), right.at)) ?? { type: INT, register };
  if (first.constant !== undefined && second.constant !== undefined) return whole(Number(isTrue(second.constant)));
  compiler.move(register, whole(Number(decisive)));
  jumpIf(compiler, second, decisive, done);
  compiler.move(register, whole(Number(!decisive)));
  compiler.code.place(done);
  return { type: INT, register };
}

function typeOfChoice(arms: readonly Value[], { at }: Expression): Type {
  const [x = INT, y = x] = arms.map(({ type }) => type);
  if (isNumber(x) && isNumber(y)) return commonType(x, y);
  if (x.kind === 'void' || y.kind === 'void') return VOID;
  if (x.kind === 'pointer' && (y.kind !== 'pointer' || x.to.kind !== 'void')) return x;
  if (y.kind === 'pointer' || x === y) return y;
  throw new Problem(at, `One side of ?: has type ${typeName(x)} and the other ${typeName(y)}; make them alike.`);
}

/** The type depends on both arms, so each is converted only after both have been compiled. */
export function choice(compiler: Compiler, expression: ExpressionOf<'choice'>): Value {
  const { code } = compiler;
  const { test, yes, no, at } = expression;
  const [otherwise, endOfYes, done] = [code.label(), code.label(), code.label()];
  const start = code.length;
  const condition = scalar(compiler.value(test), test.at);
  jumpIf(compiler, condition, false, otherwise);
  const first = compiler.deferring(() => compiler.value(yes));
  compiler.emit(Op.Jump, endOfYes);
  code.place(otherwise);
  const second = compiler.deferring(() => compiler.value(no));
  const type = typeOfChoice(
    [first, second].filter((arm) => arm !== null),
    expression,
  );
  const register = compiler.newRegister();
  if (second) compiler.move(register, cast(compiler, second, type, at));
  compiler.emit(Op.Jump, done);
  code.place(endOfYes);
  if (first) compiler.move(register, cast(compiler, first, type, at));
  code.place(done);
  const chosen = condition.constant === undefined ? null : isTrue(condition.constant) ? first : second;
  if (chosen?.constant === undefined) return { type, register };
  code.cutTo(start);
  return cast(compiler, chosen, type, at);
}
