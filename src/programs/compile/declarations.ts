import { Op } from '../instructions';
import { Problem } from '../listing';
import type { Declaration, Declarator } from '../syntax/ast';
import type { Token } from '../syntax/tokens';
import { INT, isNumber, typeName } from '../types';
import type { Compiler } from './compiler';
import { cast, jumpIf, whole } from './conversions';
import { type Entry, flattened, initialise } from './initialisers';
import { placeOfVariable } from './places';
import type { Qualified, VariableMeaning } from './scope';
import { baseType, derived } from './type-names';
import { declareVariable, show } from './variables';

/** A constant initialiser of a global or a static is there from the start, and makes no access. */
function emitInitialiser(compiler: Compiler, meaning: VariableMeaning, entries: readonly Entry[]): void {
  const { token, variable } = meaning;
  const { code, runtimeReads } = compiler;
  const start = code.length;
  const emit = (how: Op.Store | Op.Preset) =>
    compiler.briefly(() => initialise(compiler, token.text, placeOfVariable(compiler, meaning, token), entries, how));
  emit(variable.global ? Op.Preset : Op.Store);
  const isConstant = compiler.runtimeReads === runtimeReads;
  if (variable.global && variable.inMemory && !isConstant) {
    code.cutTo(start);
    emit(Op.Store);
  }
  if (meaning.isConst && isConstant && isNumber(variable.type) && entries.length === 1) {
    meaning.constant = compiler.unevaluated(() =>
      cast(compiler, compiler.value(entries[0].value), variable.type, token),
    ).constant;
  }
}

/** A static's initialiser runs once, and is no write by the threads of a parallel loop. */
function once(compiler: Compiler, emit: () => void): void {
  const [flag, done] = [compiler.newGlobal(), compiler.code.label()];
  jumpIf(compiler, compiler.result(INT, Op.GetGlobal, flag), true, done);
  compiler.emit(Op.SetGlobal, flag, compiler.registerOf(whole(1)));
  compiler.within({ privateLevel: null, effects: { ...compiler.context.effects, writes: new Set() } }, emit);
  compiler.code.place(done);
}

/** C lets a global be declared twice. */
function declaredBefore(compiler: Compiler, name: Token, { type }: Qualified): VariableMeaning | null {
  const earlier = compiler.scope.names.get(name.text);
  if (!earlier || earlier.kind === 'refused') return null;
  if (earlier.kind === 'variable' && compiler.scope.level === 0 && typeName(earlier.variable.type) === typeName(type))
    return earlier;
  throw new Problem(name, `${name.text} is declared twice; rename one, or assign to it without its type.`);
}

function declareOne(
  compiler: Compiler,
  qualifiers: readonly string[],
  base: Qualified,
  name: Token,
  { derivations, initialiser }: Declarator,
): void {
  const { scope } = compiler;
  const declared = derived(compiler, base, derivations, name);
  if (qualifiers.includes('typedef')) {
    if (declared.type.kind === 'struct' && declared.type.name === 'struct') declared.type.name = name.text;
    scope.names.set(name.text, { ...declared, kind: 'type' });
    return;
  }
  if (declared.type.kind === 'function') return;
  const { type, entries } = initialiser
    ? flattened(compiler, declared.type, initialiser)
    : { ...declared, entries: null };
  const isStatic = qualifiers.includes('static') && scope.level > 0;
  const earlier = declaredBefore(compiler, name, { ...declared, type });
  const meaning = earlier ?? declareVariable(compiler, name, { ...declared, type }, isStatic);
  if (entries && isStatic) once(compiler, () => emitInitialiser(compiler, meaning, entries));
  else if (entries) emitInitialiser(compiler, meaning, entries);
  if (!earlier) show(compiler, meaning);
}

/**
 * What makes no block and runs no code is refused only where its name is used. So is a global that cannot be had,
 * unless it has an initialiser among the statements of a slide.
 */
export function compileDeclaration(
  compiler: Compiler,
  { specifiers, declarators }: Declaration,
  hasMain = false,
): void {
  const { scope, code } = compiler;
  const { qualifiers } = specifiers;
  let base: Qualified | undefined;
  if (declarators.length === 0 && specifiers.base.kind !== 'refused')
    compiler.deferring(() => baseType(compiler, specifiers));
  for (const declarator of declarators) {
    const { name, derivations, initialiser } = declarator;
    const isElsewhere =
      !qualifiers.includes('typedef') &&
      (derivations.at(-1)?.kind === 'function' || (qualifiers.includes('extern') && !initialiser));
    if (!name || isElsewhere) continue;
    const [start, statics] = [code.length, compiler.statics.length];
    const isDeclared = scope.names.has(name.text);
    try {
      base ??= baseType(compiler, specifiers);
      declareOne(compiler, qualifiers, base, name, declarator);
    } catch (problem) {
      if (!(problem instanceof Problem) || isDeclared) throw problem;
      scope.names.set(name.text, { kind: 'refused', problem });
      if (!qualifiers.includes('typedef') && (scope.level > 0 || (initialiser && !hasMain))) throw problem;
      code.cutTo(start);
      compiler.statics.length = statics;
    }
  }
}
