// Where values are kept, and the reading and writing of them.

import { Op, REGISTER_SIZE, type Shape } from '../instructions';
import { LIBRARY_NAMES } from '../library';
import { Problem, type Span } from '../listing';
import { fixedSize, isScalar, kindOf, pointerTo, type Type, typeName, UNSIGNED_LONG } from '../types';
import type { Compiler, Value } from './compiler';
import { assignable, whole } from './conversions';
import { sizeValue } from './operators';
import type { VariableMeaning } from './scope';

export interface MemoryPlace {
  readonly kind: 'memory';
  readonly type: Type;
  readonly at: Span;
  /** The register of a pointer, and how far past it the value lies. */
  readonly pointer: number;
  readonly offset: number;
  /** The register is a variable's own, and may change. */
  readonly isVariable?: boolean;
  readonly shape?: Shape;
}

export type Place =
  | MemoryPlace
  | { readonly kind: 'register'; readonly type: Type; readonly at: Span; readonly meaning: VariableMeaning };

export function placeOfVariable(compiler: Compiler, meaning: VariableMeaning, at: Span): Place {
  const { type, register, global, inMemory } = meaning.variable;
  if (!inMemory) return { kind: 'register', type, at, meaning };
  const pointer = global ? compiler.result(type, Op.GetGlobal, register).register : register;
  return { kind: 'memory', type, at, pointer, offset: 0 };
}

export function addressOf(compiler: Compiler, place: Place): Value & { register: number } {
  const type = pointerTo(place.type);
  if (place.kind === 'register') {
    compiler.inMemory.add(place.meaning.token);
    return { type, register: compiler.newRegister() };
  }
  if (place.offset === 0) return { type, register: place.pointer, isVariable: place.isVariable };
  return compiler.result(type, Op.Index, place.pointer, compiler.registerOf(whole(place.offset)), 1);
}

/** An array gives a pointer to its first element, and a struct is not read until it is copied. */
export function read(compiler: Compiler, place: Place): Value {
  const { type, at } = place;
  if (place.kind === 'register') {
    const { constant, variable } = place.meaning;
    if (constant !== undefined) return { type, constant };
    compiler.runtimeReads++;
    return variable.global
      ? compiler.result(type, Op.GetGlobal, variable.register)
      : { type, register: variable.register, isVariable: true };
  }
  const { shape } = place;
  if (type.kind === 'array') {
    return { ...addressOf(compiler, place), type: { ...pointerTo(type.of), length: type.length ?? undefined }, shape };
  }
  if (type.kind === 'function') return addressOf(compiler, place);
  if (type.kind === 'void') throw new Problem(at, 'A void * points to no value; cast it to another pointer first.');
  compiler.runtimeReads++;
  if (type.kind === 'struct') return { ...addressOf(compiler, place), type, shape };
  compiler.at(at, { shape });
  return compiler.result(type, Op.Load, place.pointer, place.offset, kindOf(type));
}

/** Copies 8 bytes at a time, as `memcpy` does. */
export function copyStruct(compiler: Compiler, to: MemoryPlace, from: Value): void {
  const args = [addressOf(compiler, to), from, sizeValue(compiler, to.type, to.at)];
  const first = compiler.newRegister(args.length);
  for (const [index, value] of args.entries()) compiler.move(first + index * REGISTER_SIZE, value);
  compiler.at(to.at, { shape: to.shape });
  compiler.result(UNSIGNED_LONG, Op.Library, LIBRARY_NAMES.indexOf('memcpy'), first, args.length);
}

/** Bytes that no access reaches, since what they hold counts as in registers. */
export function temporary(compiler: Compiler, type: Type, at: Span): MemoryPlace {
  sizeValue(compiler, type, at);
  compiler.scope.hasBlocks = true;
  compiler.at(at);
  const { register } = compiler.result(
    type,
    Op.Temporary,
    Math.min(fixedSize(type), 2 ** 31 - 1),
    0,
    compiler.scope.level,
  );
  return { kind: 'memory', type, at, pointer: register, offset: 0 };
}

/** A struct is read here, and then travels in registers. */
export function carried(compiler: Compiler, value: Value, at: Span): Value {
  if (value.type.kind !== 'struct') return value;
  const place = temporary(compiler, value.type, at);
  copyStruct(compiler, place, value);
  return { type: value.type, register: place.pointer };
}

function noteWrite(compiler: Compiler, { token, variable, level }: VariableMeaning): void {
  const { effects, privateLevel } = compiler.context;
  if (variable.global) effects.writes.add(token);
  if (privateLevel !== null && level < privateLevel) compiler.inMemory.add(token);
}

/** Returns the value as it was written. `Op.Preset` as `how` makes no access. */
export function write(compiler: Compiler, place: Place, given: Value, how: Op.Store | Op.Preset = Op.Store): Value {
  const { type, at } = place;
  if (!isScalar(type) && type.kind !== 'struct') {
    throw new Problem(
      at,
      `This has type ${typeName(type)}, which cannot be assigned; assign its elements, or use memcpy.`,
    );
  }
  const value = assignable(compiler, given, type, at);
  if (place.kind === 'memory') {
    if (type.kind === 'struct') copyStruct(compiler, place, value);
    else {
      const register = compiler.registerOf(value);
      compiler.at(at, { shape: place.shape });
      compiler.emit(how, register, place.pointer, place.offset, kindOf(type));
    }
    return value;
  }
  const { register, global } = place.meaning.variable;
  noteWrite(compiler, place.meaning);
  if (global) {
    compiler.emit(Op.SetGlobal, register, compiler.registerOf(value));
    return value;
  }
  const isSpare =
    value.register !== undefined && !value.isVariable && value.register === compiler.nextRegister - REGISTER_SIZE;
  if (!isSpare || !compiler.code.redirect(value.register, register)) compiler.move(register, value);
  return { type, register, isVariable: true };
}
