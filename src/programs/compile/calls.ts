// Calls. A function that returns a struct takes the place for it as a hidden last argument.

import { Op, REGISTER_SIZE } from '../instructions';
import { isLibraryName, LIBRARY, LIBRARY_NAMES, type LibraryName } from '../library';
import { Problem } from '../listing';
import type { ExpressionOf } from '../syntax/ast';
import { BOOL, type FunctionType, pointerTo, type Type, typeName } from '../types';
import { namingOf } from './block-names';
import type { Compiler, Value } from './compiler';
import { assignable, scalar } from './conversions';
import { carried, temporary } from './places';
import type { FunctionMeaning } from './scope';
import { typeOfName } from './type-names';

type Call = ExpressionOf<'call'>;

export const parameterCount = ({ parameters, returns }: FunctionType) =>
  parameters.length + (returns.kind === 'struct' ? 1 : 0);

/** Queues the function to be compiled, the first time. */
export function use(compiler: Compiler, meaning: FunctionMeaning): NonNullable<FunctionMeaning['used']> {
  compiler.context.effects.calls.add(meaning);
  if (meaning.used) return meaning.used;
  const { scope } = compiler;
  compiler.scope = compiler.top;
  try {
    const { type } = compiler.unevaluated(() => typeOfName(compiler, meaning.definition));
    if (type.kind !== 'function')
      throw new Problem(meaning.definition.at, 'This function has no list of parameters; add ().');
    const routine = compiler.code.routines.push({ entry: 0, frameSize: 0, parameterCount: parameterCount(type) }) - 1;
    compiler.functions.push(meaning);
    meaning.used = { routine, type };
    return meaning.used;
  } finally {
    compiler.scope = scope;
  }
}

/** A pointer to a function has no block, and the routine's number as its offset. */
export function pointerToFunction(compiler: Compiler, meaning: FunctionMeaning): Value {
  const { routine, type } = use(compiler, meaning);
  const { constants } = compiler.code;
  return compiler.result(pointerTo(type), Op.Constant, constants.push(routine, 0) - REGISTER_SIZE);
}

/** Works the arguments out from left to right, into registers in a row. */
function pass(compiler: Compiler, { args, at }: Call, name: string, type: FunctionType, takesMore = false) {
  const { parameters, returns } = type;
  if (args.length < parameters.length || (args.length > parameters.length && !takesMore)) {
    throw new Problem(
      at,
      `${name} has the wrong number of arguments: it takes ${parameters.length}, and is given ${args.length}.`,
    );
  }
  const count = Math.max(args.length, parameterCount(type));
  const first = compiler.newRegister(count);
  const types = args.map((argument, index): Type => {
    const value = compiler.value(argument);
    const passed = parameters[index]
      ? assignable(compiler, value, parameters[index], argument.at)
      : scalar(value, argument.at);
    compiler.move(first + index * REGISTER_SIZE, carried(compiler, passed, argument.at));
    return passed.type;
  });
  if (returns.kind === 'struct')
    compiler.emit(Op.Move, first + args.length * REGISTER_SIZE, temporary(compiler, returns, at).pointer);
  compiler.runtimeReads++;
  return { first, count, types };
}

function callLibrary(compiler: Compiler, call: Call, name: LibraryName): Value {
  const type = name === 'assert' ? { ...LIBRARY.assert, parameters: [BOOL] } : LIBRARY[name];
  const { first, count, types } = pass(compiler, call, name, type, name === 'printf');
  compiler.at(call.at, { types, ...(name.endsWith('alloc') && namingOf(compiler, call, name)) });
  return compiler.result(type.returns, Op.Library, LIBRARY_NAMES.indexOf(name), first, count);
}

function callThrough(compiler: Compiler, call: Call): Value {
  const callee = compiler.value(call.callee);
  const type = callee.type.kind === 'pointer' ? callee.type.to : callee.type;
  if (type.kind !== 'function')
    throw new Problem(call.at, `This has type ${typeName(type)}, which cannot be called; is an operator missing?`);
  const register = compiler.newRegister();
  compiler.move(register, callee);
  const { first, count } = pass(compiler, call, 'This function', type);
  compiler.at(call.at, namingOf(compiler, call, null));
  compiler.emit(Op.Call, register, -1, first, count);
  return { type: type.returns, register };
}

export function compileCall(compiler: Compiler, call: Call): Value {
  const { callee, at } = call;
  const meaning = callee.kind === 'name' ? compiler.scope.find(callee.name) : undefined;
  if (callee.kind !== 'name' || (meaning && meaning.kind !== 'function')) return callThrough(compiler, call);
  if (meaning) {
    const { routine, type } = use(compiler, meaning);
    const { first, count } = pass(compiler, call, callee.name, type);
    compiler.at(at, namingOf(compiler, call, null));
    return compiler.result(type.returns, Op.Call, routine, first, count);
  }
  if (isLibraryName(callee.name)) return callLibrary(compiler, call, callee.name);
  const library = LIBRARY_NAMES.filter((name) => !name.startsWith('omp')).join(', ');
  throw new Problem(
    at,
    `${callee.name} is not supported, and the program does not define it; define it, or keep to ${library}.`,
  );
}
