// From one type to another, and from a value to a jump.

import { converted, isTrue } from '../arithmetic';
import { Op } from '../instructions';
import { Problem, type Span } from '../listing';
import {
  BOOL,
  INT,
  type IntegerType,
  isNumber,
  isScalar,
  kindOf,
  LONG,
  type NumberType,
  type Type,
  typeName,
} from '../types';
import type { Label } from './code';
import type { Compiler, Value } from './compiler';

export const whole = (number: number, type: Type = INT): Value => ({ type, constant: BigInt(number) });

export const zeroOf = (type: Type): Value => ({ type, constant: type.kind === 'float' ? 0 : 0n });

/** True when a register needs no change to hold the value as the other type. */
function fits(from: NumberType, to: NumberType): boolean {
  if (from === to || from === BOOL) return true;
  if (to.kind === 'float') return to.size === 8 || from.size < 4;
  return from.kind === 'integer' && from.size < to.size && (to.signed || !from.signed);
}

export function scalar(value: Value, at: Span): Value {
  if (isScalar(value.type)) return value;
  throw new Problem(at, `This has type ${typeName(value.type)}, where a number or a pointer is needed.`);
}

export function integer(value: Value, at: Span): Value & { type: IntegerType } {
  const { type } = value;
  if (type.kind === 'integer') return { ...value, type };
  throw new Problem(at, `This has type ${typeName(type)}, where an integer is needed.`);
}

export function jumpIf(compiler: Compiler, value: Value, wanted: boolean, label: Label): void {
  if (value.register !== undefined) {
    compiler.emit(Op.JumpIf, label, value.register, Number(value.type.kind === 'pointer'), Number(wanted));
  } else if (isTrue(value.constant) === wanted) compiler.emit(Op.Jump, label);
}

/** 1 or 0, from code that jumps to its label when the answer is no. */
export function truthOf(compiler: Compiler, type: Type, jumpUnless: (no: Label) => void): Value {
  const [register, no] = [compiler.newRegister(), compiler.code.label()];
  compiler.move(register, whole(0));
  jumpUnless(no);
  compiler.move(register, whole(1));
  compiler.code.place(no);
  return { type, register };
}

export function cast(compiler: Compiler, value: Value, type: Type, at: Span): Value {
  const from = value.type;
  if (type.kind === 'void') return zeroOf(type);
  if (from === type || (from.kind === 'pointer' && type.kind === 'pointer'))
    return { ...value, type, shape: from === type ? value.shape : undefined };
  if (value.register === undefined && isScalar(from) && isNumber(type))
    return { type, constant: converted(value.constant, type) };
  if (type === BOOL && isScalar(from)) return truthOf(compiler, BOOL, (no) => jumpIf(compiler, value, false, no));
  if (isNumber(from) && isNumber(type)) {
    if (fits(from, type)) return { ...value, type };
    return compiler.result(type, Op.Convert, compiler.registerOf(value), kindOf(type), kindOf(from));
  }
  if (from.kind === 'integer' && type.kind === 'pointer') {
    if (value.constant === 0n) return zeroOf(type);
    return compiler.result(type, Op.NumberToPointer, compiler.registerOf(value));
  }
  if (from.kind === 'pointer' && type.kind === 'integer') {
    compiler.at(at);
    return cast(compiler, compiler.result(LONG, Op.PointerToNumber, compiler.registerOf(value)), type, at);
  }
  throw new Problem(at, `A value of type ${typeName(from)} cannot become one of type ${typeName(type)}.`);
}

/** As an assignment converts, which is stricter than a cast. */
export function assignable(compiler: Compiler, value: Value, type: Type, at: Span): Value {
  const from = value.type;
  if (from.kind === 'pointer' && type.kind === 'integer' && type !== BOOL) {
    throw new Problem(at, `This is a pointer, where ${typeName(type)} is needed; is a * or an index missing?`);
  }
  if (from.kind === 'integer' && type.kind === 'pointer' && value.constant !== 0n) {
    throw new Problem(at, `This is an integer, where ${typeName(type)} is needed; is an & missing?`);
  }
  return cast(compiler, value, type, at);
}
