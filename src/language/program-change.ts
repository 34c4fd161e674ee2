import type { Machine } from '../core/machine';
import { endingLines } from '../explain/program/ending';
import { compile } from '../programs/compile/program';
import { TOO_LONG } from '../programs/includes';
import type { Program } from '../programs/instructions';
import { PROGRAM_LIMITS } from '../programs/limits';
import { baseName, type Origin, ProgramError, type Row, rowsOf } from '../programs/listing';
import { type ProgramRun, runOf } from '../programs/run/program-run';
import { runSteps, startProgram, tryStep } from '../programs/run/steps';
import type { Action, Change, Slices } from './command';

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
  rows(): readonly Row[];
}

export const isProgramChange = (action: Action): action is ProgramChange =>
  action.kind === 'change' && 'program' in action;

const DONE: Slices = [];

function titleOf(code: string, origin: Origin): string {
  if (!code.includes('\n')) return `c ${code}`;
  const { file, line } = rowsOf(code.slice(0, 4096), origin)[0];
  return code.startsWith('#line ') ? `program ${baseName(file)}${line > 1 ? `:${line}` : ''}` : 'program, as pasted';
}

/**
 * It compiles at step 0. Every later step goes on from what the machine carries.
 * `shouldStop` is for a lesson about a bug: the stop is then the program's end, and no error.
 */
export function programChange(code: string, origin: Origin, shouldStop = false): ProgramChange {
  let compiles: Program | undefined;
  function program(): Program {
    compiles ??= compiledOnce(code, origin);
    return compiles;
  }
  function runAt(machine: Machine, step: number): ProgramRun {
    if (step === 0) startProgram(machine, program(), shouldStop);
    return runOf(machine) as ProgramRun;
  }
  function* rest(machine: Machine, run: ProgramRun): Slices {
    for (let share = tryStep(machine, run); share !== null; share = tryStep(machine, run)) yield share;
  }
  /** After a fault of syntax the machine still carries the program before this one. */
  const own = (machine: Machine) => (runOf(machine)?.program === compiles ? runOf(machine) : null);

  return {
    kind: 'change',
    steps: null,
    program,
    rows: () => rowsOf(code, origin),
    title: titleOf(code, origin),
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
      return run ? endingLines(run.report(), machine.caches.top !== null, shouldStop) : [];
    },
    output: (machine) => own(machine)?.output ?? '',
  };
}
