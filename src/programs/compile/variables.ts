// Gives a variable its register and, if it lives in memory, its block.

import { Op, type Variable } from '../instructions';
import { Problem, type Span } from '../listing';
import type { Token } from '../syntax/tokens';
import { isScalar, type Type } from '../types';
import type { Compiler } from './compiler';
import { zeroOf } from './conversions';
import { shapeOf } from './lookups';
import { sizeValue } from './operators';
import type { MemoryPlace } from './places';
import type { Qualified, VariableMeaning } from './scope';

function newArray(compiler: Compiler, name: string, type: Type, isGlobal: boolean): number {
  return compiler.code.arrays.push({ name, kind: isGlobal ? 'global' : 'local', shape: shapeOf(type) }) - 1;
}

export function emitBlock(
  compiler: Compiler,
  { type, register, global }: Pick<Variable, 'type' | 'register' | 'global'>,
  array: number,
  at: Span,
): void {
  compiler.briefly(() => {
    const size = compiler.registerOf(sizeValue(compiler, type, at));
    const pointer = global ? compiler.newRegister() : register;
    compiler.at(at, { shape: shapeOf(type) });
    compiler.emit(Op.Declare, pointer, size, array, compiler.scope.level);
    if (global) compiler.emit(Op.SetGlobal, register, pointer);
  });
  compiler.scope.hasBlocks = true;
}

/** `given` is the register in which a parameter arrives. The variable is not shown until `show` is called. */
export function declareVariable(
  compiler: Compiler,
  token: Token,
  { type, isConst, isVolatile }: Qualified,
  isStatic: boolean,
  given?: number,
): VariableMeaning {
  const { scope } = compiler;
  const name = token.text;
  if (type.kind === 'void') throw new Problem(token, `${name} cannot be void; give it another type.`);
  const hasFixedSize = compiler.unevaluated(() => sizeValue(compiler, type, token)).constant !== undefined;
  if (isStatic && !hasFixedSize && scope.level > 0)
    throw new Problem(token, `${name} is static, so its length must be a constant.`);
  const global = isStatic || scope.level === 0;
  const inMemory = !isScalar(type) || isVolatile || compiler.inMemory.has(token);
  const register = global ? compiler.newGlobal() : inMemory || given === undefined ? compiler.newRegister() : given;
  const variable = { name, type, register, global, inMemory, earlier: compiler.variables };
  if (inMemory && global && hasFixedSize)
    compiler.statics.push({ variable, array: newArray(compiler, name, type, true), at: token });
  else if (inMemory) emitBlock(compiler, variable, newArray(compiler, name, type, global), token);
  else if (!global && given === undefined) compiler.move(register, zeroOf(type));
  const meaning: VariableMeaning = { kind: 'variable', token, variable, level: scope.level, isConst };
  scope.names.set(name, meaning);
  return meaning;
}

/** From here on the variable is among the live ones. */
export function show(compiler: Compiler, { variable }: VariableMeaning): void {
  compiler.variables = { ...variable, earlier: compiler.variables };
}

/** The block of a compound literal. */
export function declareUnnamed(compiler: Compiler, type: Type, at: Span): MemoryPlace {
  const register = compiler.newRegister();
  emitBlock(compiler, { type, register, global: false }, newArray(compiler, 'literal', type, false), at);
  return { kind: 'memory', type, at, pointer: register, offset: 0 };
}
