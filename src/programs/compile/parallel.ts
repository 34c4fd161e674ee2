// `#pragma omp parallel for`. Each thread starts from a copy of the registers, so a scalar that they share and write
// must be in memory; `places.ts` sees to that.

import { type Constant, converted, type Operator } from '../arithmetic';
import { Op, REGISTER_SIZE } from '../instructions';
import { Problem, type Span } from '../listing';
import type { Expression, Parallel, StatementOf } from '../syntax/ast';
import type { Token } from '../syntax/tokens';
import { BOOL, isNumber, LONG, type NumberType, type Type } from '../types';
import type { Compiler, Value } from './compiler';
import { cast, integer, whole } from './conversions';
import { unknownName } from './lookups';
import { compileTurn, newLoop } from './loops';
import { jumpIfCompared, operate } from './operators';
import { placeOfVariable, read, write } from './places';
import type { VariableMeaning } from './scope';
import { typeOfName } from './type-names';
import { declareVariable, show } from './variables';

const FORM = 'A parallel loop has the form for (int i = FROM; i < TO; i += STEP), with an integer i; rewrite it so.';

function variableNamed(compiler: Compiler, name: string, at: Span): VariableMeaning {
  const meaning = compiler.scope.find(name);
  if (meaning?.kind === 'variable') return meaning;
  throw unknownName(name, at);
}

function counterOf(
  compiler: Compiler,
  { start, at }: StatementOf<'loop'>,
): { name: Token; type: Type; from: Expression } {
  if (start?.kind === 'declaration' && start.declarators.length === 1) {
    const [declarator] = start.declarators;
    const { name, initialiser: from } = declarator;
    if (name && from && from.kind !== 'list') return { name, from, ...typeOfName(compiler, { ...start, declarator }) };
  }
  const first = start?.kind === 'expression' ? start.expression : null;
  if (first?.kind !== 'assign' || first.sign !== '' || first.left.kind !== 'name') throw new Problem(at, FORM);
  // A name's span is its token.
  return {
    name: first.left.at as Token,
    type: variableNamed(compiler, first.left.name, at).variable.type,
    from: first.right,
  };
}

function boundsOf({ test, next, at }: StatementOf<'loop'>, counter: string) {
  const isCounter = (expression: Expression) => expression.kind === 'name' && expression.name === counter;
  const other = ({ left, right }: { left: Expression; right: Expression }) =>
    isCounter(left) ? right : isCounter(right) ? left : null;
  const to = test?.kind === 'binary' && /^([<>]=?|!=)$/.test(test.sign) ? other(test) : null;
  if (!to || test?.kind !== 'binary') throw new Problem(at, FORM);
  const includesEnd = /[<>]=/.test(test.sign);
  if (next?.kind === 'step' && isCounter(next.operand)) return { to, includesEnd, by: null, direction: next.by };
  if (next?.kind !== 'assign' || !isCounter(next.left)) throw new Problem(at, FORM);
  const sum = next.sign === '' ? next.right : next;
  const by = (sum.kind === 'binary' || sum.kind === 'assign') && /^[-+]$/.test(sum.sign) ? other(sum) : null;
  if (!by || !('sign' in sum)) throw new Problem(at, FORM);
  return { to, includesEnd, by, direction: sum.sign === '+' ? 1 : -1 };
}

function identity(sign: string, type: NumberType): Constant {
  if (sign !== 'min' && sign !== 'max')
    return converted(sign === '&' ? -1n : sign === '*' || sign === '&&' ? 1n : 0n, type);
  if (type.kind === 'float') return sign === 'min' ? Infinity : -Infinity;
  const half = 1n << BigInt(type.size * 8 - 1);
  return converted((type.signed ? half : 0n) - (sign === 'min' ? 1n : 0n), type);
}

function combine(compiler: Compiler, sign: string, total: VariableMeaning, part: Value, at: Span): void {
  const place = placeOfVariable(compiler, total, at);
  const before = read(compiler, place);
  if (sign === 'min' || sign === 'max') {
    const keep = compiler.code.label();
    jumpIfCompared(compiler, sign === 'min' ? '<' : '>', part, before, false, keep, at);
    write(compiler, place, part);
    compiler.code.place(keep);
    return;
  }
  const [x, y] = [before, part].map((value) => (sign.length === 2 ? cast(compiler, value, BOOL, at) : value));
  write(compiler, place, operate(compiler, (sign === '-' ? '+' : sign[0]) as Operator, x, y, at));
}

/** A variable of the thread's own, which hides the shared one of that name. */
function own(compiler: Compiler, name: Token, type: Type, first?: Value): VariableMeaning {
  const meaning = declareVariable(compiler, name, { type, isConst: false, isVolatile: false }, false);
  if (first) write(compiler, placeOfVariable(compiler, meaning, name), first);
  show(compiler, meaning);
  return meaning;
}

export function compileParallel(compiler: Compiler, statement: StatementOf<'loop'>, clauses: Parallel): void {
  const { code } = compiler;
  const { at } = statement;
  const counter = counterOf(compiler, statement);
  if (counter.type.kind !== 'integer') throw new Problem(at, FORM);
  const { to, includesEnd, by, direction } = boundsOf(statement, counter.name.text);
  const number = (expression: Expression | null, fallback: number) =>
    expression ? cast(compiler, integer(compiler.value(expression), expression.at), LONG, at) : whole(fallback, LONG);
  const held = (value: Value) => compiler.registerOf(compiler.kept(value));
  const reductions = clauses.reductions.map(({ name, sign }) => {
    const total = variableNamed(compiler, name.text, name);
    const { type } = total.variable;
    if (!isNumber(type)) throw new Problem(name, `${name.text} is no number, so it cannot be reduced; use a scalar.`);
    return { name, sign, total, type };
  });
  const registers = {
    from: held(number(counter.from, 0)),
    to: held(number(to, 0)),
    step: held(operate(compiler, '*', number(by, 1), whole(direction), at)),
    chunk: held(number(clauses.chunk, 0)),
    threads: held(number(clauses.threads, 0)),
    counter: compiler.newRegister(),
    reductions: compiler.newRegister(reductions.length),
  };
  const index = code.parallels.push({ ...registers, includesEnd, reductionCount: reductions.length }) - 1;
  const partOf = (position: number) => registers.reductions + position * REGISTER_SIZE;
  const [turn, lastTurn, gathering, done] = [code.label(), code.label(), code.label(), code.label()];
  const loop = newLoop(compiler, statement);

  compiler.at(at);
  compiler.emit(Op.Fork, gathering, index);
  const inside = { loop, privateLevel: compiler.scope.level + 1, effects: compiler.inParallel, cases: null };
  compiler.within(inside, () =>
    compiler.scoped(at, () => {
      for (const { name, copied } of clauses.privates) {
        const shared = variableNamed(compiler, name.text, name);
        own(
          compiler,
          name,
          shared.variable.type,
          copied ? read(compiler, placeOfVariable(compiler, shared, name)) : undefined,
        );
      }
      const parts = reductions.map(({ name, sign, type }) =>
        own(compiler, name, type, { type, constant: identity(sign, type) }),
      );
      const variable = own(compiler, counter.name, counter.type);
      code.place(turn);
      compiler.emit(Op.NextTurn, lastTurn, index);
      write(compiler, placeOfVariable(compiler, variable, at), {
        type: LONG,
        register: registers.counter,
        isVariable: true,
      });
      compileTurn(compiler, loop, statement, null);
      compiler.emit(Op.Jump, turn);
      code.place(lastTurn);
      for (const [position, part] of parts.entries())
        compiler.move(partOf(position), read(compiler, placeOfVariable(compiler, part, at)));
    }),
  );
  compiler.emit(Op.Join, 0, index);
  code.place(gathering);
  compiler.emit(Op.Gather, done, index);
  for (const [position, { sign, total, type, name }] of reductions.entries()) {
    combine(compiler, sign, total, { type, register: partOf(position), isVariable: true }, name);
  }
  compiler.emit(Op.Jump, gathering);
  code.place(done);
}
