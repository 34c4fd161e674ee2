// A block from `malloc` has no name of its own, so it goes by that of the pointer that receives it.

import type { Site } from '../instructions';
import type { Expression, Statement } from '../syntax/ast';
import { CHAR, type Type, typeName } from '../types';
import type { Compiler } from './compiler';
import { shapeOf } from './lookups';

const uncast = (expression: Expression): Expression =>
  expression.kind === 'cast' ? uncast(expression.operand) : expression;

/** `rows[i]` gives `rows[]`, since each turn of the loop brings another of the kind. */
export function targetName(target: Expression): string {
  if (target.kind === 'index') return `${targetName(target.base)}[]`;
  if (target.kind === 'field') return `${targetName(target.base)}${target.arrow ? '->' : '.'}${target.name}`;
  if (target.kind === 'unary') return `*${targetName(target.operand)}`;
  return target.kind === 'name' ? target.name : 'p';
}

/** Says where the value of an expression goes, before that is compiled. A null name returns it. */
export function nameResult(compiler: Compiler, expression: Expression, name: string | null, type: Type): void {
  if (type.kind === 'pointer' && uncast(expression).kind === 'call')
    compiler.targets.set(uncast(expression), { name, type: type.to });
}

/** What a call's site says of the blocks that it may bring. `fallback` names those that nobody receives. */
export function namingOf(
  compiler: Compiler,
  call: Expression,
  fallback: string | null,
): Pick<Site, 'array' | 'isReturned'> {
  const { arrays } = compiler.code;
  const { routine } = compiler.context;
  const target = compiler.targets.get(call);
  const name = target ? (target.name ?? `${routine?.name}()`) : fallback;
  if (name === null) return {};
  const element = !target || target.type.kind === 'void' ? CHAR : shapeOf(target.type).element;
  const known = arrays.findIndex(
    (array) => array.kind === 'malloc' && array.name === name && typeName(array.shape.element) === typeName(element),
  );
  const array = known >= 0 ? known : arrays.push({ name, kind: 'malloc', shape: { element, lengths: [] } }) - 1;
  return { array, isReturned: target?.name === null || routine?.returned.has(name) };
}

/** The variables that these statements return. */
export function returnedNames(statements: ReadonlyArray<Statement | null>): string[] {
  return statements.flatMap((statement) => {
    if (statement?.kind === 'return' && statement.value)
      return uncast(statement.value).kind === 'name' ? [targetName(uncast(statement.value))] : [];
    if (statement?.kind === 'block') return returnedNames(statement.body);
    if (statement?.kind === 'if') return returnedNames([statement.yes, statement.no]);
    return statement?.kind === 'loop' || statement?.kind === 'switch' ? returnedNames([statement.body]) : [];
  });
}
