// The operators on values that have been worked out already.

import {
  COMPARISONS,
  type Comparison,
  converted,
  FLOAT_OPERATIONS,
  INTEGER_OPERATIONS,
  OPERATORS,
  type Operator,
} from '../arithmetic';
import { Op } from '../instructions';
import { Problem, type Span } from '../listing';
import {
  type Computed,
  commonType,
  INT,
  isNumber,
  LONG,
  type NumberType,
  pointerTo,
  promoted,
  sizeOf,
  type Type,
  typeName,
  UNSIGNED_LONG,
} from '../types';
import type { Label } from './code';
import type { Compiler, Value } from './compiler';
import { cast, integer, jumpIf, truthOf, whole } from './conversions';

const ON_INTS: Readonly<Record<Operator, Op>> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  '%': Op.Remainder,
  '&': Op.And,
  '|': Op.Or,
  '^': Op.Xor,
  '<<': Op.ShiftLeft,
  '>>': Op.ShiftRight,
};

const ON_REALS: Partial<Record<Operator, Op>> = {
  '+': Op.AddReal,
  '-': Op.SubtractReal,
  '*': Op.MultiplyReal,
  '/': Op.DivideReal,
};

/** Each comparison as a jump, whether its operands change places, and whether it asks the opposite. */
const JUMPS: Readonly<Record<Comparison, readonly [Op, boolean, boolean]>> = {
  '<': [Op.JumpIfLess, false, false],
  '>': [Op.JumpIfLess, true, false],
  '<=': [Op.JumpIfAtMost, false, false],
  '>=': [Op.JumpIfAtMost, true, false],
  '==': [Op.JumpIfEqual, false, false],
  '!=': [Op.JumpIfEqual, false, true],
};

const mismatch = (sign: string, left: Value, right: Value, at: Span) =>
  new Problem(
    at,
    `${sign} cannot take ${typeName(left.type)} and ${typeName(right.type)}; check the operands, or cast one.`,
  );

function computedValue(compiler: Compiler, number: number | Computed, type: Type): Value {
  if (typeof number === 'number') return whole(number, type);
  compiler.runtimeReads++;
  return number.global
    ? compiler.result(type, Op.GetGlobal, number.register)
    : { type, register: number.register, isVariable: true };
}

export function sizeValue(compiler: Compiler, type: Type, at: Span): Value {
  const size = sizeOf(type);
  if (size !== null) return computedValue(compiler, size, UNSIGNED_LONG);
  throw (
    (type.kind === 'struct' && type.problem) ||
    new Problem(at, `The size of ${typeName(type)} is not known here; define it in full first.`)
  );
}

function onNumbers(compiler: Compiler, sign: Operator, type: NumberType, left: Value, right: Value, at: Span): Value {
  if (left.constant !== undefined && right.constant !== undefined) {
    const constant =
      type.kind === 'float'
        ? FLOAT_OPERATIONS[sign]?.(Number(left.constant), Number(right.constant))
        : INTEGER_OPERATIONS[sign](BigInt(left.constant), BigInt(right.constant), type);
    if (constant !== null && constant !== undefined) return { type, constant: converted(constant, type) };
  }
  const x = compiler.registerOf(left);
  if (type.kind === 'float')
    return compiler.result(type, ON_REALS[sign] as Op, x, compiler.registerOf(right), Number(type.size === 4));
  const unsigned = Number(!type.signed);
  if (sign === '/' || sign === '%') compiler.at(at);
  if (type.size === 8)
    return compiler.result(type, Op.Long, x, compiler.registerOf(right), OPERATORS.indexOf(sign) * 2 + unsigned);
  if (right.constant === undefined || (sign !== '+' && sign !== '-'))
    return compiler.result(type, ON_INTS[sign], x, compiler.registerOf(right), unsigned);
  return compiler.result(type, Op.AddNumber, x, (Number(right.constant) * (sign === '+' ? 1 : -1)) | 0, unsigned);
}

/** The pointer, moved by `count` of what it points to. */
export function moved(
  compiler: Compiler,
  pointer: Value,
  to: Type,
  count: Value,
  direction: 1 | -1,
  at: Span,
): Value & { register: number } {
  const size = sizeValue(compiler, to, at);
  const isFixed = size.constant !== undefined && size.constant < 2 ** 31;
  // An unsigned long that has wrapped below zero steps backwards, as addresses wrap too.
  const steps = cast(compiler, integer(count, at), LONG, at);
  const units = isFixed ? steps : onNumbers(compiler, '*', LONG, steps, size, at);
  const scale = direction * (isFixed ? Number(size.constant) : 1);
  const isArray =
    pointer.type.kind === 'pointer' && pointer.type.length !== undefined && pointer.register !== undefined;
  const global = isArray && units.register !== undefined ? compiler.code.takeGlobal(pointer.register) : null;
  if (global !== null) return compiler.result(pointerTo(to), Op.IndexGlobal, global, units.register, scale);
  return compiler.result(pointerTo(to), Op.Index, compiler.registerOf(pointer), compiler.registerOf(units), scale);
}

export function operate(compiler: Compiler, sign: Operator, left: Value, right: Value, at: Span): Value {
  const [x, y] = [left.type, right.type];
  if (isNumber(x) && isNumber(y)) {
    if (commonType(x, y).kind === 'float' && !ON_REALS[sign]) throw mismatch(sign, left, right, at);
    const type = sign === '<<' || sign === '>>' ? promoted(x) : commonType(x, y);
    return onNumbers(compiler, sign, type, cast(compiler, left, type, at), cast(compiler, right, type, at), at);
  }
  if (sign === '+' && x.kind === 'integer' && y.kind === 'pointer') return moved(compiler, right, y.to, left, 1, at);
  if (x.kind === 'pointer' && y.kind === 'integer' && (sign === '+' || sign === '-')) {
    return moved(compiler, left, x.to, right, sign === '+' ? 1 : -1, at);
  }
  if (sign !== '-' || x.kind !== 'pointer' || y.kind !== 'pointer') throw mismatch(sign, left, right, at);
  compiler.at(at);
  const bytes = compiler.result(LONG, Op.Distance, compiler.registerOf(left), compiler.registerOf(right));
  return onNumbers(compiler, '/', LONG, bytes, sizeValue(compiler, x.to, at), at);
}

/** Both sides as numbers whose doubles compare as the values do. */
function comparable(compiler: Compiler, sign: string, left: Value, right: Value, at: Span): [Value, Value] {
  const [x, y] = [left.type, right.type];
  const type = isNumber(x) && isNumber(y) ? commonType(x, y) : [x, y].find(({ kind }) => kind === 'pointer');
  if (!type) throw mismatch(sign, left, right, at);
  const both = [left, right].map((value) => cast(compiler, value, type, at));
  const isSmall = ({ constant }: Value) => constant !== undefined && constant > -(2 ** 53) && constant < 2 ** 53;
  const isWide =
    type.kind === 'integer' &&
    type.size === 8 &&
    !both.some(isSmall) &&
    both.some(({ register }) => register !== undefined);
  if (!isWide && type.kind !== 'pointer') return [both[0], both[1]];
  const [first, second] = both.map((value) => compiler.registerOf(value));
  return [compiler.result(INT, Op.Order, first, second, Number(type.kind === 'pointer')), whole(0)];
}

function jumpOn(compiler: Compiler, sign: Comparison, [x, y]: [Value, Value], wanted: boolean, label: Label): void {
  if (x.constant !== undefined && y.constant !== undefined) {
    jumpIf(compiler, whole(Number(COMPARISONS[sign](x.constant, y.constant))), wanted, label);
    return;
  }
  if (sign === '<' && y.type === INT && y.constant !== undefined) {
    compiler.emit(Op.JumpIfBelow, label, compiler.registerOf(x), Number(y.constant), Number(wanted));
    return;
  }
  const [operation, swaps, isOpposite] = JUMPS[sign];
  const [first, second] = (swaps ? [y, x] : [x, y]).map((value) => compiler.registerOf(value));
  compiler.emit(operation, label, first, second, Number(wanted !== isOpposite));
}

export function jumpIfCompared(
  compiler: Compiler,
  sign: Comparison,
  left: Value,
  right: Value,
  wanted: boolean,
  label: Label,
  at: Span,
): void {
  jumpOn(compiler, sign, comparable(compiler, sign, left, right, at), wanted, label);
}

export function compare(compiler: Compiler, sign: Comparison, left: Value, right: Value, at: Span): Value {
  const [x, y] = comparable(compiler, sign, left, right, at);
  if (x.constant !== undefined && y.constant !== undefined)
    return whole(Number(COMPARISONS[sign](x.constant, y.constant)));
  return truthOf(compiler, INT, (no) => jumpOn(compiler, sign, [x, y], false, no));
}

/** `+`, `-` and `~`. */
export function operateOnOne(compiler: Compiler, sign: string, value: Value, at: Span): Value {
  const { type } = value;
  if (!isNumber(type) || (sign === '~' && type.kind === 'float'))
    throw new Problem(at, `${sign} cannot take ${typeName(type)}; check its operand.`);
  return operate(compiler, sign === '~' ? '^' : '*', value, whole(sign === '+' ? 1 : -1), at);
}
