// From the words and signs of a declaration to its type.

import { Op } from '../instructions';
import { Problem, type Span } from '../listing';
import type { BaseType, Declaration, Derivation, Expression, Specifiers, TypeName } from '../syntax/ast';
import { unsupported } from '../syntax/declarations';
import type { ArrayType, Computed, Field, StructType, Type } from '../types';
import * as types from '../types';
import type { Compiler, Value } from './compiler';
import { cast, integer, whole } from './conversions';
import { operate, sizeValue } from './operators';
import type { Qualified } from './scope';

/** By their words in alphabetical order. */
const BUILT_IN = new Map<string, Type>([
  ['void', types.VOID],
  ['_Bool', types.BOOL],
  ['float', types.FLOAT],
  ['double', types.DOUBLE],
  ...(
    [
      [['char'], types.CHAR, types.UNSIGNED_CHAR],
      [['short', 'int short'], types.SHORT, types.UNSIGNED_SHORT],
      [['', 'int'], types.INT, types.UNSIGNED],
      [['long', 'int long', 'long long', 'int long long'], types.LONG, types.UNSIGNED_LONG],
    ] as const
  ).flatMap(([spellings, signed, unsigned]) =>
    spellings.flatMap(
      (words): Array<[string, Type]> => [
        [words, signed],
        [`${words} signed`.trim(), signed],
        [`${words} unsigned`.trim(), unsigned],
      ],
    ),
  ),
  ...Object.entries(types.STANDARD_TYPES),
]);

const plain = (type: Type): Qualified => ({ type, isConst: false, isVolatile: false });

const retyped = (qualified: Qualified, type: Type): Qualified => ({ ...qualified, type });

export function constantOf(compiler: Compiler, expression: Expression): bigint {
  const { constant } = integer(
    compiler.unevaluated(() => compiler.value(expression)),
    expression.at,
  );
  if (constant !== undefined) return BigInt(constant);
  throw new Problem(expression.at, 'This must be known before the program runs; use a number, a #define or an enum.');
}

function layOut(compiler: Compiler, type: StructType, declarations: readonly Declaration[]): void {
  const fields: Field[] = [];
  let [end, alignment] = [0, 1];
  for (const { specifiers, declarators, at } of declarations) {
    const base = baseType(compiler, specifiers);
    if (declarators.length === 0 && specifiers.base.kind === 'struct' && !specifiers.base.tag) {
      throw new Problem(at, unsupported('A struct without a name inside another', 'give the field a name'));
    }
    for (const { name, derivations } of declarators) {
      const field = compiler.unevaluated(() => derived(compiler, base, derivations, at)).type;
      const isOpen = field.kind === 'array' && field.length === null;
      const size = isOpen ? 0 : sizeValue(compiler, field, name ?? at).constant;
      if (size === undefined || field.kind === 'void' || field.kind === 'function') {
        throw new Problem(name ?? at, 'A field needs a fixed size; give it one, or make it a pointer.');
      }
      const offset = types.roundUp(end, types.alignmentOf(field));
      fields.push({ name: name?.text ?? '', type: field, offset });
      [end, alignment] = [offset + Number(size), Math.max(alignment, types.alignmentOf(field))];
    }
  }
  if (end >= 2 ** 31) throw new Problem(declarations[0].at, 'This struct is past the limit of 2 GiB; make it smaller.');
  Object.assign(type, { fields, alignment, size: types.roundUp(end, alignment) });
}

function structType(compiler: Compiler, { tag, fields }: Extract<BaseType, { kind: 'struct' }>): Type {
  const name = tag ? `struct ${tag}` : 'struct';
  const known = fields ? compiler.scope.names.get(name) : compiler.scope.find(name);
  const earlier = tag && known?.kind === 'type' ? (known.type as StructType) : null;
  if (earlier && !fields) return earlier;
  const type: StructType =
    earlier && !earlier.fields ? earlier : { kind: 'struct', name, fields: null, size: 0, alignment: 1 };
  if (tag) compiler.scope.names.set(name, { kind: 'type', ...plain(type) });
  try {
    if (fields) layOut(compiler, type, fields);
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    type.problem = problem;
  }
  return type;
}

/** As in gcc, an enum with no negative member is unsigned. */
function enumType(compiler: Compiler, { tag, members }: Extract<BaseType, { kind: 'enum' }>): Type {
  const known = members.length === 0 && compiler.scope.find(`enum ${tag}`);
  if (known && known.kind === 'type') return known.type;
  let [value, type] = [-1n, types.UNSIGNED];
  for (const member of members) {
    value = member.value ? constantOf(compiler, member.value) : value + 1n;
    if (value < 0n) type = types.INT;
    compiler.scope.names.set(member.name.text, { kind: 'enumerator', value });
  }
  if (tag) compiler.scope.names.set(`enum ${tag}`, { kind: 'type', ...plain(type) });
  return type;
}

function namedType(compiler: Compiler, words: readonly string[], at: Span): Qualified {
  const meaning = words.length === 1 ? compiler.scope.find(words[0]) : undefined;
  if (meaning?.kind === 'type') return meaning;
  const type = BUILT_IN.get(words.toSorted().join(' '));
  if (type) return plain(type);
  throw new Problem(
    at,
    `The type ${words.join(' ')} is not declared, or not supported; use int, long, double, a struct or the like.`,
  );
}

const qualified = ({ type, isConst, isVolatile }: Qualified, words: readonly string[]): Qualified => ({
  type,
  isConst: isConst || words.includes('const'),
  isVolatile: isVolatile || words.includes('volatile'),
});

/** Also declares the tags and enumerators that the words define. */
export function baseType(compiler: Compiler, { base, qualifiers, at }: Specifiers): Qualified {
  if (base.kind === 'refused') throw base.problem;
  if (base.kind === 'words') return qualified(namedType(compiler, base.words, at), qualifiers);
  return qualified(plain(base.kind === 'struct' ? structType(compiler, base) : enumType(compiler, base)), qualifiers);
}

/** Keeps a length or a size for as long as the type that has it. */
function held(compiler: Compiler, value: Value): number | Computed {
  if (value.register === undefined) return Number(value.constant);
  const global = compiler.scope.level === 0;
  const register = global ? compiler.newGlobal() : compiler.newRegister();
  compiler.emit(global ? Op.SetGlobal : Op.Move, register, value.register);
  return { register, global };
}

function arrayOf(compiler: Compiler, of: Type, length: Value | null, at: Span): ArrayType {
  if (of.kind === 'void' || of.kind === 'function')
    throw new Problem(at, `There is no array of ${of.kind}s; use pointers.`);
  if (!length) return { kind: 'array', of, length: null, size: null };
  const count = cast(compiler, integer(length, at), types.LONG, at);
  if (Number(count.constant) < 0)
    throw new Problem(at, 'The length of this array is negative; give it one of 1 or more.');
  const each = cast(compiler, sizeValue(compiler, of, at), types.LONG, at);
  if (Number(count.constant) * Number(each.constant) > 2 ** 53)
    throw new Problem(at, 'This array is past the limit of 2 GiB; make it smaller.');
  return {
    kind: 'array',
    of,
    length: held(compiler, count),
    size: held(compiler, operate(compiler, '*', count, each, at)),
  };
}

/** A parameter that is written as an array or a function is a pointer. */
export function decayed(type: Type): Type {
  if (type.kind === 'array') return { ...types.pointerTo(type.of), length: type.length ?? undefined };
  return type.kind === 'function' ? types.pointerTo(type) : type;
}

/** As its callers see it. The lengths of its arrays may depend on other parameters, and do not matter to them. */
function parameterType(compiler: Compiler, { specifiers, declarator }: TypeName): Type {
  const derivations = declarator.derivations.map((step) => (step.kind === 'array' ? { ...step, length: null } : step));
  return decayed(derived(compiler, baseType(compiler, specifiers), derivations, specifiers.at).type);
}

/** Emits the code that works out the lengths of variable-length arrays. */
export function derived(compiler: Compiler, base: Qualified, derivations: readonly Derivation[], at: Span): Qualified {
  return derivations.reduce((inner, step): Qualified => {
    if (step.kind === 'pointer') return qualified(plain(types.pointerTo(inner.type)), step.qualifiers);
    if (step.kind === 'array')
      return retyped(inner, arrayOf(compiler, inner.type, step.length && compiler.value(step.length), at));
    if (step.variadic) throw new Problem(at, unsupported('A function with ...', 'give it fixed parameters'));
    const parameters = step.parameters.map((parameter) => parameterType(compiler, parameter));
    return plain({ kind: 'function', returns: inner.type, parameters });
  }, base);
}

export function typeOfName(compiler: Compiler, { specifiers, declarator }: TypeName): Qualified {
  return derived(compiler, baseType(compiler, specifiers), declarator.derivations, specifiers.at);
}

export const withLength = (compiler: Compiler, type: ArrayType, length: number, at: Span) =>
  arrayOf(compiler, type.of, whole(length), at);
