// Which program the Source and Arrays panes show, and which the lesson has.

import { Refusal } from '../../../core/refusal';
import { isProgramChange, type ProgramChange } from '../../../language/program-change';
import type { Program } from '../../../programs/instructions';
import { ProgramError, type Row } from '../../../programs/listing';
import { type ProgramRun, runOf } from '../../../programs/run/program-run';
import type { Script, ScriptLine } from '../../../timeline/script';
import { actionOf } from '../../../timeline/track';
import type { Scene } from '../../state/scene';

export interface ShownProgram {
  readonly rows: readonly Row[];
  /** Null if it has a fault of syntax, which `error` then is. */
  readonly program: Program | null;
  readonly error?: ProgramError;
  /** Null until it starts. */
  readonly run: ProgramRun | null;
}

/** More than these are not compiled just to lay the screen out. */
const PROGRAMS_SEEN = 8;

function changeOf(line: ScriptLine | null | undefined): ProgramChange | null {
  const action = line && /^(```|c\s)/i.test(line.text) ? actionOf(line) : null;
  return action && !(action instanceof Refusal) && isProgramChange(action) ? action : null;
}

function waiting(change: ProgramChange): ShownProgram {
  try {
    const program = change.program();
    return { rows: program.rows, program, run: null };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return { rows: change.rows(), program: null, error, run: null };
  }
}

const scripts = new WeakMap<Script, ReadonlyArray<ShownProgram & { readonly line: number }>>();

export function programsIn(script: Script | null) {
  if (!script) return [];
  const found = scripts.get(script) ?? [];
  if (scripts.has(script)) return found;
  const programs = script.lines.flatMap((line) => {
    const change = changeOf(line);
    return change ? [{ change, line: line.line ?? 0 }] : [];
  });
  scripts.set(
    script,
    programs.slice(0, PROGRAMS_SEEN).map(({ change, line }) => ({ ...waiting(change), line })),
  );
  return scripts.get(script) ?? [];
}

const running = (run: ProgramRun): ShownProgram => ({ rows: run.program.rows, program: run.program, run });

/** The script's programs, and one that was typed. */
export function programsOf({ timeline, moment }: Scene): ShownProgram[] {
  const run = moment.machine.program && runOf(moment.machine);
  const scripted = programsIn(timeline.script);
  return [...scripted, ...(run && (timeline.hasTypedSteps || scripted.length === 0) ? [running(run)] : [])];
}

const shown = new WeakMap<Scene['moment'], ShownProgram | null>();

function find({ timeline, moment }: Scene): ShownProgram | null {
  const run = moment.machine.program && runOf(moment.machine);
  const [own, next] = [changeOf(moment.step?.line), changeOf(timeline.nextLine)];
  const change = own ?? next;
  const coming = change && waiting(change);
  if (coming && !(own && run && coming.program)) return coming;
  if (run) return running(run);
  return programsIn(timeline.script).find(({ line }) => line >= (timeline.nextLine?.line ?? 0)) ?? null;
}

/** The step's own program. Between programs it is the one about to run, so that a question can be asked of it. */
export function shownProgram(scene: Scene): ShownProgram | null {
  if (!shown.has(scene.moment)) shown.set(scene.moment, find(scene));
  return shown.get(scene.moment) ?? null;
}
