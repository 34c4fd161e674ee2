// A short run on a bare machine. It tells a program's arrays and their shapes before the real run reaches them.

import { PRESETS } from '../../core/config';
import { Machine } from '../../core/machine';
import type { Program } from '../instructions';
import { type ProgramRun, runOf } from './program-run';
import { runSteps, startProgram } from './steps';

const STEPS = 8192;

const surveys = new WeakMap<Program, ProgramRun>();

export function surveyOf(program: Program): ProgramRun {
  const known = surveys.get(program);
  if (known) return known;
  const machine = new Machine({ ...PRESETS.desktop, caches: [] });
  machine.events.beginStep(1);
  startProgram(machine, program);
  const run = runOf(machine) as ProgramRun;
  machine.events.occasion = null;
  runSteps(machine, run, STEPS);
  surveys.set(program, run);
  return run;
}
