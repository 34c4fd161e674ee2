import { type Loop, Op } from '../instructions';
import type { Expression, StatementOf } from '../syntax/ast';
import type { Label } from './code';
import type { Compiler } from './compiler';
import { branch } from './conditions';
import { discard } from './expressions';

function counterIn(next: Expression | null): string | null {
  const target = next?.kind === 'step' ? next.operand : next?.kind === 'assign' ? next.left : null;
  if (next?.kind === 'binary' && next.sign === ',') return counterIn(next.left);
  return target?.kind === 'name' ? target.name : null;
}

export function newLoop({ code, context }: Compiler, { at, next }: StatementOf<'loop'>): Loop {
  const loop = { index: code.loops.length, at, counter: counterIn(next), outer: context.loop };
  code.loops.push(loop);
  return loop;
}

/** One turn: its count, and the body. A null `done` forbids `break`. */
export function compileTurn(compiler: Compiler, loop: Loop, { body }: StatementOf<'loop'>, done: Label | null): void {
  const [next, level] = [compiler.code.label(), compiler.scope.level + 1];
  compiler.at(loop.at);
  compiler.emit(Op.Turn, loop.index);
  const exits = { breakTo: done === null ? null : { label: done, level }, continueTo: { label: next, level } };
  compiler.within(exits, () => compiler.statement(body));
  compiler.code.place(next);
}

/** The test comes after the body, so that a turn takes one jump. */
export function compileLoop(compiler: Compiler, statement: StatementOf<'loop'>): void {
  const { code } = compiler;
  const { start, test, next, testsFirst, at } = statement;
  const [turn, testing, done] = [code.label(), code.label(), code.label()];
  const loop = newLoop(compiler, statement);
  compiler.scoped(at, () => {
    if (start) compiler.statement(start);
    if (testsFirst) compiler.emit(Op.Jump, testing);
    code.place(turn);
    compiler.within({ loop }, () => {
      compileTurn(compiler, loop, statement, done);
      if (next) compiler.deferring(() => compiler.briefly(() => discard(compiler, next)));
      code.place(testing);
      if (test) compiler.deferring(() => branch(compiler, test, true, turn));
      else compiler.emit(Op.Jump, turn);
    });
    code.place(done);
  });
}
