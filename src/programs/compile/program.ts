// From a program's text to its instructions.

import { Op, type Program, REGISTER_SIZE } from '../instructions';
import { errorAt, Problem, type Row, type Span } from '../listing';
import type { Statement } from '../syntax/ast';
import { preprocess } from '../syntax/preprocess';
import { parse } from '../syntax/statements';
import type { Token } from '../syntax/tokens';
import { POINTER_KIND } from '../types';
import { parameterCount, use } from './calls';
import { Compiler, type Effects } from './compiler';
import { whole } from './conversions';
import { compileDeclaration } from './declarations';
import { compileValue } from './expressions';
import { compileFunction } from './functions';
import type { FunctionMeaning } from './scope';
import { compileStatement } from './statements';
import { emitBlock } from './variables';

const START: Span = { row: 0, column: 0, length: 0 };

const NOTHING_RUNS =
  'There is no main and no statement at the top level, so no function runs; add a main that calls one.';

/** A function may be called above its definition, with or without a prototype. */
function hoistFunctions({ top }: Compiler, statements: readonly Statement[]): void {
  for (const definition of statements) {
    const name = definition.kind === 'function' ? definition.declarator.name : null;
    if (definition.kind !== 'function' || !name) continue;
    const twice = new Problem(name, `${name.text} is defined twice; rename or remove one.`);
    top.names.set(
      name.text,
      top.names.has(name.text) ? { kind: 'refused', problem: twice } : { kind: 'function', definition },
    );
  }
}

/** `argc` is 1 and `argv` holds only the program's name, as when it is run without arguments. */
function callMain(compiler: Compiler, main: FunctionMeaning): void {
  const { routine, type } = use(compiler, main);
  const count = parameterCount(type);
  const first = compiler.newRegister(Math.max(2, count));
  compiler.at(main.definition.at);
  for (let index = 0; index < count; index++) compiler.move(first + index * REGISTER_SIZE, whole(index === 0 ? 1 : 0));
  if (count > 1) {
    const name = compiler.value({ kind: 'string', bytes: [...Buffer.from('program')], at: main.definition.at });
    compiler.emit(Op.Temporary, first + REGISTER_SIZE, 16);
    compiler.emit(Op.Preset, compiler.registerOf(name), first + REGISTER_SIZE, 0, POINTER_KIND);
  }
  compiler.result(type.returns, Op.Call, routine, first, count);
}

/** The globals that functions write when a parallel loop calls them are shared too. */
function shareGlobals(compiler: Compiler, effectsOf: ReadonlyMap<FunctionMeaning, Effects>): void {
  const { writes, calls } = compiler.inParallel;
  for (const called of calls) {
    for (const token of effectsOf.get(called)?.writes ?? []) writes.add(token);
    for (const next of effectsOf.get(called)?.calls ?? []) calls.add(next);
  }
  for (const token of writes) compiler.inMemory.add(token);
}

function compilePass(compiler: Compiler, statements: readonly Statement[], last: Span): void {
  const { code, top } = compiler;
  const topLevel = { entry: 0, frameSize: 0, parameterCount: 0 };
  const start = code.label();
  code.routines.push(topLevel);
  code.place(start);
  hoistFunctions(compiler, statements);
  const main = top.names.get('main');
  for (const statement of statements) {
    if (statement.kind === 'declaration') {
      compiler.at(statement.at);
      compiler.deferring(() => compiler.briefly(() => compileDeclaration(compiler, statement, main !== undefined)));
    } else if (statement.kind !== 'function') compiler.statement(statement);
  }
  if (main) compiler.deferring(() => callMain(compiler, top.find('main') as FunctionMeaning));
  compiler.at(main?.kind === 'function' ? main.definition.end : last);
  compiler.emit(Op.End);
  topLevel.frameSize = compiler.frameSize;

  const effectsOf = new Map<FunctionMeaning, Effects>();
  for (const meaning of compiler.functions)
    effectsOf.set(meaning, compileFunction(compiler, meaning as Required<FunctionMeaning>));
  shareGlobals(compiler, effectsOf);

  // Only now are all the blocks known that exist from the start, so the program begins here.
  topLevel.entry = code.length;
  compiler.nextRegister = compiler.frameSize = 0;
  compiler.variables = null;
  for (const { variable, array, at } of compiler.statics) emitBlock(compiler, variable, array, at);
  compiler.emit(Op.Jump, start);
  topLevel.frameSize = Math.max(topLevel.frameSize, compiler.frameSize);
}

/** Throws a `ProgramError` for a fault of syntax. Every other fault waits until it is reached. */
export function compile(rows: readonly Row[]): Program {
  const inMemory = new Set<Token>();
  const newCompiler = () => new Compiler({ value: compileValue, statement: compileStatement }, inMemory);
  let compiler = newCompiler();
  try {
    const { tokens, notes } = preprocess(rows);
    const statements = parse(tokens);
    for (let known = -1; known < inMemory.size; ) {
      known = inMemory.size;
      compiler = newCompiler();
      compilePass(compiler, statements, tokens.at(-1) ?? START);
    }
    const { code, functions } = compiler;
    const idle =
      functions.length === 0 &&
      statements.every(({ kind }) => /function|declaration/.test(kind)) &&
      statements.find(({ kind }) => kind === 'function');
    const { strings, sites, loops, arrays, routines, parallels, problems, globalsSize } = code;
    return {
      ...{ rows, strings, sites, loops, arrays, routines, parallels, problems, globalsSize },
      notes: idle ? [...notes, new Problem(idle.at, NOTHING_RUNS)] : notes,
      code: code.finish(),
      constants: Float64Array.from(code.constants),
    };
  } catch (error) {
    if (error instanceof Problem) throw errorAt(rows, error.at, error.message);
    if (!(error instanceof RangeError && /stack/.test(error.message))) throw error;
    throw errorAt(
      rows,
      compiler.code.sites.at(-1)?.at ?? START,
      'The code here nests too deeply; break it into shorter statements.',
    );
  }
}
