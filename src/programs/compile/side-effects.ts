import type { Expression } from '../syntax/ast';
import type { Compiler, Value } from './compiler';

const known = new WeakMap<Expression, boolean>();

function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'unary':
    case 'cast':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'choice':
      return [expression.test, expression.yes, expression.no];
    case 'index':
      return [expression.base, expression.index];
    case 'field':
      return [expression.base];
    case 'call':
      return expression.args;
    default:
      return [];
  }
}

/** A called function cannot reach its caller's registers, so a call only counts for its arguments. */
function changesRegisters(expression: Expression): boolean {
  if (!known.has(expression)) {
    known.set(
      expression,
      /^(assign|step|compound)$/.test(expression.kind) || operandsOf(expression).some(changesRegisters),
    );
  }
  return known.get(expression) as boolean;
}

/** Operands are taken from left to right, so one that is still in its variable is copied before a later one changes that. */
export function keptAcross(compiler: Compiler, value: Value, later: Expression): Value {
  return changesRegisters(later) ? compiler.kept(value) : value;
}
