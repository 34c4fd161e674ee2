import type { Machine } from '../core/machine';
import { endingLines } from '../explain/program/ending';
import { compile } from '../programs/compile/program';
import { TOO_LONG } from '../programs/includes';
import type { Program } from '../programs/instructions';
import { PROGRAM_LIMITS } from '../programs/limits';
import { type Origin, ProgramError, rowsOf } from '../programs/listing';
import { type ProgramRun, runOf } from '../programs/run/program-run';
import { runSteps, startProgram, tryStep } from '../programs/run/steps';
import type { Change, Slices } from './command';

/** A line is parsed again whenever it is replayed, so the latest few programs are kept compiled. */
const compiled = new Map<string, Program>();
const PROGRAMS_KEPT = 16;

function compiledOnce(code: string, origin: Origin): Program {
  if (code.length > 2 * PROGRAM_LIMITS.sourceBytes) throw new ProgramError(origin.file, origin.line, TOO_LONG);
  const key = `${origin.line} ${origin.file}\n${code}`;
  const program = compiled.get(key) ?? compile(rowsOf(code, origin));
  compiled.delete(key);
  compiled.set(key, program);
  if (compiled.size > PROGRAMS_KEPT) compiled.delete(compiled.keys().next().value as string);
  return program;
}

export interface ProgramChange extends Change {
  /** Throws a `ProgramError` for a fault of syntax. */
  program(): Program;
}

const DONE: Slices = [];

/** It compiles at step 0. Every later step goes on from what the machine carries. */
export function programChange(code: string, origin: Origin): ProgramChange {
  let isCompiled = true;
  function program(): Program {
    isCompiled = false;
    const result = compiledOnce(code, origin);
    isCompiled = true;
    return result;
  }
  function runAt(machine: Machine, step: number): ProgramRun {
    if (step === 0) startProgram(machine, program());
    return runOf(machine) as ProgramRun;
  }
  function* rest(machine: Machine, run: ProgramRun): Slices {
    for (let share = tryStep(machine, run); share !== null; share = tryStep(machine, run)) yield share;
  }
  /** After a fault of syntax the machine still carries the program before this one. */
  const own = (machine: Machine) => (isCompiled ? runOf(machine) : null);

  return {
    kind: 'change',
    steps: null,
    program,
    get title() {
      const { file, line } = rowsOf(code.slice(0, 4096), origin)[0];
      if (!code.includes('\n')) return `c ${code}`;
      return code.startsWith('#line ') ? `program ${file}${line > 1 ? `:${line}` : ''}` : 'program, as pasted';
    },
    isDone: (machine) => runOf(machine)?.isOver ?? true,
    run(machine, step) {
      const run = runAt(machine, step);
      while (tryStep(machine, run) !== null);
    },
    slices(machine, step) {
      const run = runAt(machine, step);
      return tryStep(machine, run) === null ? DONE : rest(machine, run);
    },
    runMany: (machine, first, most) =>
      first === 0 || machine.events.occasion ? 0 : runSteps(machine, runAt(machine, first), most),
    ending(machine) {
      const run = own(machine);
      return run ? endingLines(run.report(), machine.caches.top !== null) : [];
    },
    output: (machine) => own(machine)?.output ?? '',
  };
}
