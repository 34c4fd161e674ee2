import { isComparison, type Operator } from '../arithmetic';
import { Op, REGISTER_SIZE } from '../instructions';
import { isLibraryName } from '../library';
import { Problem } from '../listing';
import type { Expression, ExpressionOf } from '../syntax/ast';
import { CHAR, INT, LONG, pointerTo, type Type } from '../types';
import { nameResult, targetName } from './block-names';
import { compileCall, pointerToFunction } from './calls';
import type { Compiler, Value } from './compiler';
import { choice, logical } from './conditions';
import { cast, scalar, whole, zeroOf } from './conversions';
import { flattened, initialise } from './initialisers';
import { placeOf, targetOf, unknownName } from './lookups';
import { compare, operate, operateOnOne, sizeValue } from './operators';
import { addressOf, type Place, read, temporary, write } from './places';
import { keptAcross } from './side-effects';
import { typeOfName } from './type-names';
import { declareUnnamed } from './variables';

/** A function or a constant; a variable is a place. */
function named(compiler: Compiler, { name, at }: ExpressionOf<'name'>): Value {
  const meaning = compiler.scope.find(name);
  if (meaning?.kind === 'function') return pointerToFunction(compiler, meaning);
  if (meaning?.kind === 'enumerator')
    return { type: BigInt.asIntN(32, meaning.value) === meaning.value ? INT : LONG, constant: meaning.value };
  if (name === 'true' || name === 'false') return whole(Number(name === 'true'));
  throw isLibraryName(name)
    ? new Problem(at, `${name} can only be called; add its arguments in ().`)
    : unknownName(name, at);
}

/** A struct literal is a value on its way. An array literal is there to be pointed at, so it gets a block. */
function compound(
  compiler: Compiler,
  { type: written, list, at }: ExpressionOf<'compound'>,
  isPointedAt: boolean,
): Place {
  const { type, entries } = flattened(compiler, typeOfName(compiler, written).type, list);
  const place =
    isPointedAt || type.kind === 'array' ? declareUnnamed(compiler, type, at) : temporary(compiler, type, at);
  initialise(compiler, 'literal', place, entries, Op.Store);
  return place;
}

function typeOf(compiler: Compiler, operand: Expression): Type {
  if (operand.kind === 'string')
    return { kind: 'array', of: CHAR, length: operand.bytes.length + 1, size: operand.bytes.length + 1 };
  return compiler.unevaluated(
    () =>
      (operand.kind === 'compound'
        ? compound(compiler, operand, false)
        : (placeOf(compiler, operand) ?? compiler.value(operand))
      ).type,
  );
}

function unary(compiler: Compiler, { sign, operand, at }: ExpressionOf<'unary'>): Value {
  if (sign === '&') {
    const place = operand.kind === 'compound' ? compound(compiler, operand, true) : placeOf(compiler, operand);
    if (place) return addressOf(compiler, place);
  }
  const value = compiler.value(operand);
  if (sign === '!') return compare(compiler, '==', scalar(value, at), whole(0), at);
  if (sign !== '&') return operateOnOne(compiler, sign, value, at);
  if (operand.kind === 'name' && value.type.kind === 'pointer') return value;
  throw new Problem(at, 'This is no variable, element or field, so it has no address; put it in a variable first.');
}

function binary(compiler: Compiler, expression: ExpressionOf<'binary'>): Value {
  const { sign, left, right, at } = expression;
  if (sign === '&&' || sign === '||') return logical(compiler, expression);
  if (sign === ',') {
    discard(compiler, left);
    const last = compiler.value(right);
    // It is no constant, or the left side could be folded away with it.
    return last.register === undefined ? { type: last.type, register: compiler.registerOf(last) } : last;
  }
  const [x, y] = [keptAcross(compiler, compiler.value(left), right), compiler.value(right)];
  return isComparison(sign) ? compare(compiler, sign, x, y, at) : operate(compiler, sign as Operator, x, y, at);
}

/** An assignment's value is no constant either. */
function asResult(compiler: Compiler, value: Value, isUsed: boolean): Value {
  return isUsed && value.register === undefined ? { type: value.type, register: compiler.registerOf(value) } : value;
}

function assign(compiler: Compiler, { sign, left, right, at }: ExpressionOf<'assign'>, isUsed: boolean): Value {
  const place = targetOf(compiler, left, right);
  nameResult(compiler, right, targetName(left), place.type);
  const before = sign === '' ? null : keptAcross(compiler, read(compiler, place), right);
  const given = compiler.value(right);
  compiler.runtimeReads++;
  return asResult(
    compiler,
    write(compiler, place, before ? operate(compiler, sign as Operator, before, given, at) : given),
    isUsed,
  );
}

function step(compiler: Compiler, { by, postfix, operand, at }: ExpressionOf<'step'>, isUsed: boolean): Value {
  const place = targetOf(compiler, operand);
  const value = read(compiler, place);
  const before = postfix && isUsed ? compiler.kept(value) : value;
  const sum = operate(compiler, '+', value, whole(by), at);
  const after = write(compiler, place, sum);
  return postfix ? before : after;
}

/** Compiles an expression only for what it does. */
export function discard(compiler: Compiler, expression: Expression): void {
  if (expression.kind === 'assign') assign(compiler, expression, false);
  else if (expression.kind === 'step') step(compiler, expression, false);
  else if (expression.kind === 'binary' && expression.sign === ',') {
    discard(compiler, expression.left);
    discard(compiler, expression.right);
  } else compiler.value(expression);
}

export function compileValue(compiler: Compiler, expression: Expression): Value {
  const place = placeOf(compiler, expression);
  if (place) return read(compiler, place);
  const { at } = expression;
  switch (expression.kind) {
    case 'literal':
      return { type: expression.type, constant: expression.value };
    case 'string': {
      const { strings, constants } = compiler.code;
      return compiler.result(
        pointerTo(CHAR),
        Op.Constant,
        constants.push(0, strings.push(expression.bytes)) - REGISTER_SIZE,
      );
    }
    case 'name':
      return named(compiler, expression);
    case 'unary':
      return unary(compiler, expression);
    case 'binary':
      return binary(compiler, expression);
    case 'assign':
      return assign(compiler, expression, true);
    case 'step':
      return step(compiler, expression, true);
    case 'choice':
      return choice(compiler, expression);
    case 'call':
      return compileCall(compiler, expression);
    case 'cast': {
      const { type } = typeOfName(compiler, expression.type);
      const value = compiler.value(expression.operand);
      return type.kind === 'void'
        ? { type, register: compiler.registerOf(zeroOf(type)) }
        : cast(compiler, value, type, at);
    }
    case 'compound':
      return read(compiler, compound(compiler, expression, false));
    case 'sizeof':
      return sizeValue(compiler, typeOf(compiler, expression.operand), at);
    case 'sizeof-type':
      return sizeValue(compiler, typeOfName(compiler, expression.type).type, at);
    default:
      throw (expression as ExpressionOf<'refused'>).problem;
  }
}
