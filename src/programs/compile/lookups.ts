// Expressions that name a place: variables, elements, fields, and what a pointer points to.

import type { Loop, Shape } from '../instructions';
import { Problem, type Span } from '../listing';
import type { Expression, ExpressionOf } from '../syntax/ast';
import { type Computed, elementOf, type PointerType, type Type, typeName } from '../types';
import type { Compiler, Value } from './compiler';
import { moved, sizeValue } from './operators';
import { addressOf, type MemoryPlace, type Place, placeOfVariable } from './places';
import { keptAcross } from './side-effects';

const lengthsOf = (type: Type): Shape['lengths'] => (type.kind === 'array' ? [type.length, ...lengthsOf(type.of)] : []);

export const shapeOf = (type: Type): Shape => ({ element: elementOf(type), lengths: lengthsOf(type) });

export function unknownName(name: string, at: Span): Problem {
  return new Problem(at, `${name} is not declared here, or not supported; declare it first, or check its spelling.`);
}

function pointerIn(value: Value, at: Span): PointerType {
  if (value.type.kind === 'pointer') return value.type;
  throw new Problem(at, `This has type ${typeName(value.type)}, where an array or a pointer is needed.`);
}

function pointedTo(compiler: Compiler, pointer: Value, at: Span): MemoryPlace {
  const { to } = pointerIn(pointer, at);
  const shape =
    pointer.shape ?? (to.kind === 'array' ? { ...shapeOf(to), lengths: [null, ...lengthsOf(to)] } : shapeOf(to));
  const isVariable = pointer.register !== undefined && pointer.isVariable;
  return { kind: 'memory', type: to, at, pointer: compiler.registerOf(pointer), offset: 0, isVariable, shape };
}

const isCounter = (loop: Loop | null, name: string): boolean =>
  loop !== null && (loop.counter === name || isCounter(loop.outer, name));

/** The `n` of an index such as `i * n + j`, by which the code treats a flat array as rows. */
function rowLength(compiler: Compiler, index: Expression): number | Computed | null {
  if (index.kind !== 'binary' || index.sign !== '+' || [index.left.kind, index.right.kind].includes('literal'))
    return null;
  const product = [index.left, index.right].find((term) => term.kind === 'binary' && term.sign === '*');
  if (product?.kind !== 'binary') return rowLength(compiler, index.left);
  for (const factor of [product.right, product.left]) {
    if (factor.kind === 'literal') return Number(factor.value);
    const meaning =
      factor.kind === 'name' && !isCounter(compiler.context.loop, factor.name) && compiler.scope.find(factor.name);
    if (meaning && meaning.kind === 'enumerator') return Number(meaning.value);
    if (meaning && meaning.kind === 'variable' && !meaning.variable.inMemory) return meaning.variable;
  }
  return null;
}

function element(compiler: Compiler, { base, index, at }: ExpressionOf<'index'>): MemoryPlace {
  const first = keptAcross(compiler, compiler.value(base), index);
  const second = compiler.value(index);
  const [pointer, count] = second.type.kind === 'pointer' ? [second, first] : [first, second];
  const { to, length = null } = pointerIn(pointer, base.at);
  const row = to.kind === 'array' ? null : rowLength(compiler, index);
  const shape = pointer.shape ?? { element: elementOf(to), lengths: row ? [null, row] : [length, ...lengthsOf(to)] };
  return {
    kind: 'memory',
    type: to,
    at,
    pointer: moved(compiler, pointer, to, count, 1, at).register,
    offset: 0,
    shape,
  };
}

function field(compiler: Compiler, { base, name, arrow, at }: ExpressionOf<'field'>): MemoryPlace {
  const { runtimeReads } = compiler;
  const value = compiler.value(base);
  // Naming a struct reads nothing of it, so `&s.x` is still a constant.
  if (base.kind === 'name' && !arrow) compiler.runtimeReads = runtimeReads;
  const type = value.type.kind === 'pointer' ? value.type.to : value.type;
  if (type.kind !== 'struct')
    throw new Problem(at, `This has type ${typeName(value.type)}, which has no field ${name}.`);
  if (arrow !== (value.type.kind === 'pointer')) {
    throw new Problem(
      at,
      arrow ? `This is a struct, not a pointer; write .${name}.` : `This is a pointer; write ->${name}.`,
    );
  }
  sizeValue(compiler, type, at);
  const found = type.fields?.find((field) => field.name === name);
  if (!found)
    throw new Problem(
      at,
      `${type.name} has no field ${name}; it has ${type.fields?.map(({ name }) => name).join(', ')}.`,
    );
  const whole = pointedTo(compiler, { ...value, type: { kind: 'pointer', to: type } }, at);
  return { ...whole, type: found.type, offset: found.offset };
}

/** Null for an expression that only has a value. */
export function placeOf(compiler: Compiler, expression: Expression): Place | null {
  const { at } = expression;
  if (expression.kind === 'index') return element(compiler, expression);
  if (expression.kind === 'field') return field(compiler, expression);
  if (expression.kind === 'unary' && expression.sign === '*')
    return pointedTo(compiler, compiler.value(expression.operand), at);
  const meaning = expression.kind === 'name' ? compiler.scope.find(expression.name) : undefined;
  return meaning?.kind === 'variable' ? placeOfVariable(compiler, meaning, at) : null;
}

/** The left side of an assignment. `later` is what is worked out between finding the place and writing it. */
export function targetOf(compiler: Compiler, expression: Expression, later?: Expression): Place {
  const meaning = expression.kind === 'name' ? compiler.scope.find(expression.name) : undefined;
  if (meaning?.kind === 'variable' && meaning.isConst) {
    throw new Problem(expression.at, `${meaning.variable.name} is const, so it cannot change; remove the const.`);
  }
  const place = placeOf(compiler, expression);
  if (!place) {
    compiler.value(expression);
    throw new Problem(expression.at, 'This is no variable, element or field, so it cannot change; did you mean ==?');
  }
  if (place.kind === 'register' || !later || !place.isVariable) return place;
  const pointer = keptAcross(compiler, addressOf(compiler, { ...place, offset: 0 }), later);
  return { ...place, pointer: compiler.registerOf(pointer) };
}
