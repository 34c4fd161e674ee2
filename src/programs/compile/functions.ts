import { REGISTER_SIZE } from '../instructions';
import { Problem } from '../listing';
import type { TypeName } from '../syntax/ast';
import { returnedNames } from './block-names';
import { parameterCount } from './calls';
import { type Compiler, type Effects, noEffects } from './compiler';
import { placeOfVariable, write } from './places';
import type { FunctionMeaning, Qualified } from './scope';
import { compileReturn } from './statements';
import { decayed, typeOfName } from './type-names';
import { declareVariable, show } from './variables';

/** An array's first length only gives it its shape on the screen, so one that cannot be had is left out. */
function typeOfParameter(compiler: Compiler, parameter: TypeName): Qualified {
  const { derivations } = parameter.declarator;
  const outermost = derivations.at(-1);
  try {
    if (outermost?.kind === 'array' && outermost.length) compiler.unevaluated(() => typeOfName(compiler, parameter));
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    const open = derivations.with(-1, { kind: 'array', length: null });
    return typeOfName(compiler, { ...parameter, declarator: { ...parameter.declarator, derivations: open } });
  }
  return typeOfName(compiler, parameter);
}

function receive(compiler: Compiler, parameter: TypeName, register: number): void {
  const { name } = parameter.declarator;
  if (!name) return;
  const written = typeOfParameter(compiler, parameter);
  const type = decayed(written.type);
  const meaning = declareVariable(
    compiler,
    name,
    type === written.type ? written : { type, isConst: false, isVolatile: false },
    false,
    register,
  );
  if (meaning.variable.inMemory)
    write(compiler, placeOfVariable(compiler, meaning, name), { type, register, isVariable: true });
  show(compiler, meaning);
}

export function compileFunction(compiler: Compiler, { definition, used }: Required<FunctionMeaning>): Effects {
  const { declarator, body, end } = definition;
  const signature = declarator.derivations.at(-1);
  const parameters = signature?.kind === 'function' ? signature.parameters : [];
  const name = declarator.name?.text ?? '';
  const routine = {
    name,
    returns: used.type.returns,
    parameters: parameters.length,
    returned: new Set(returnedNames(body)),
  };
  const effects = noEffects();
  const entry = compiler.code.length;
  compiler.nextRegister = compiler.frameSize = 0;
  compiler.newRegister(parameterCount(used.type));
  compiler.within({ routine, effects }, () =>
    compiler.scoped(end, () => {
      compiler.at(definition.at);
      compiler.deferring(() => {
        for (const [index, parameter] of parameters.entries()) receive(compiler, parameter, index * REGISTER_SIZE);
      });
      for (const statement of body) compiler.statement(statement);
      compileReturn(compiler, { value: null, at: end });
    }),
  );
  Object.assign(compiler.code.routines[used.routine], { entry, frameSize: compiler.frameSize });
  return effects;
}
