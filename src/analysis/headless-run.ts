// Obeys a script's statements one by one, with no going back: the heart of `memsim run` and of the library.

import type { MachineEvent } from '../core/events';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { narration, result } from '../explain/narration';
import { traceResult } from '../explain/stats';
import { Story } from '../explain/story';
import { shownWithTwin, twinResult } from '../explain/whatif';
import type { OpenFile } from '../input/source';
import { readProgram } from '../language/c-statement';
import type { Action, Change, ProgramFile, TraceRun, WhatIf } from '../language/command';
import type { Notes } from '../language/script';
import { runTraceStep } from '../timeline/file-steps';
import { Rig } from '../timeline/rig';
import { stretchOf } from '../timeline/run-steps';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task, waitFor } from '../timeline/task';
import type { Sight } from '../timeline/variants/foresight';
import { Lockstep } from '../timeline/variants/lockstep';
import { checkBeside, chooseVariant, configsAhead, foresee, sightOfTwin } from '../timeline/variants/twin';
import type { Variant } from '../timeline/variants/variant';
import { VariedRun } from '../timeline/variants/varied-run';
import { fileWorkload, type LineRange, type Workload } from '../timeline/workload';
import { runStudy, type Study, studyLines } from './study';

export interface Surroundings {
  /** What is printed: nothing, only what a line asks for, a line a step, or its reasons too. */
  readonly detail: 'silent' | 'quiet' | 'steps' | 'reasons';
  readonly openFile: OpenFile;
  /** Some of the script's lines again, after the setup that its machine had. */
  workload(range: LineRange): Workload;
  /** True when later lines cannot be read ahead, because they have not been typed yet. */
  readonly isTyped?: boolean;
  print(lines: Iterable<string>): void;
  /** How an ambiguous file was read. */
  note(text: string, file?: string): void;
  onEvent?(event: MachineEvent): void;
}

export interface Order {
  readonly action: Action | Refusal;
  /** 0 for a line of the setup. */
  readonly line: number;
  readonly notes?: Notes;
}

export class HeadlessRun {
  private rig: Rig;
  /** The steps so far, as the dashboard numbers them. */
  private steps = 0;
  private panes: readonly string[] = [];

  constructor(
    machine: Machine,
    private readonly around: Surroundings,
  ) {
    this.rig = new Rig(machine);
  }

  get machine(): Machine {
    return this.rig.machine;
  }

  /** The report, with the twin's own under `whatif`. */
  report<Report>(of: (machine: Machine) => Report) {
    const twin = this.rig.twin?.usable;
    return { ...of(this.machine), whatif: twin ? of(twin) : null };
  }

  /** Throws the line's refusal. It waits only to read a file. */
  *obey({ action, line, notes }: Order): Task {
    const { steps } = this;
    this.panes = notes?.zoom ? [notes.zoom] : (notes?.panes ?? this.panes);
    try {
      if (action instanceof Refusal) throw action;
      if (action.kind === 'change') yield* this.runChange(action, line);
      else if (action.kind === 'expect') return checkBeside(action, this.machine, this.rig.twin);
      else yield* this.runOther(action, line);
    } catch (error) {
      if (this.steps === steps) this.steps++;
      throw error;
    }
    if (line > 0 && this.steps === steps) this.steps++;
    // What OPT saw ahead ended with the line before.
    const { twin } = this.rig;
    if (this.around.isTyped && twin?.needs.length && action.kind !== 'whatif')
      yield* this.startTwin(twin.variant, line + 1, twin.needs);
  }

  private *runOther(action: Action, line: number): Task {
    if (action.kind === 'trace') yield* this.runTrace(action);
    else if (action.kind === 'program') yield* this.runProgram(action, line);
    else if (action.kind === 'whatif') yield* this.askForTwin(action, line);
    else if (action.kind === 'compare' || action.kind === 'sweep') yield* this.runStudy(action, line);
    else if (action.kind === 'show' && this.around.detail !== 'silent')
      this.around.print(shownWithTwin(action.lines, this.machine, this.rig.twin));
  }

  private get printsSteps(): boolean {
    return this.around.detail === 'steps' || this.around.detail === 'reasons';
  }

  private *runChange(change: Change, line: number): Task {
    const { rig, around } = this;
    const { machine, twin } = rig;
    const explains = around.detail === 'reasons';
    const narrates = change.ending ? explains : this.printsSteps;
    const couldExist = twin?.problem === null;
    const unsubscribe = around.onEvent && machine.events.subscribe(around.onEvent);
    try {
      for (let first = 0; ; ) {
        const [own, twins] = narrates ? [Story.begin(machine), twin && Story.begin(twin.machine)] : [];
        const number = explains && line > 0 ? this.steps + 1 : undefined;
        const { count, refusal, ended } = yield* rig.run({ change, first, most: own ? 1 : stretchOf(change), number });
        const [story, twinStory] = [own?.finish(), twins?.finish()];
        first += count;
        if (line > 0) this.steps += count;
        if (story && !refusal) this.printStep(story, twinStory);
        if (ended && change.ending && around.detail !== 'silent') this.printEnding(change);
        if (refusal) throw refusal;
        if (ended) return;
        if (!own || first % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(machine, first, change.steps);
      }
    } finally {
      unsubscribe?.();
      twin?.machine.events.takeWarnings();
      if (couldExist && twin.problem)
        machine.events.warn(`From here there can be no twin with ${twin.label}. ${twin.problem}`);
    }
  }

  private *runProgram(program: ProgramFile, line: number): Task {
    const { change } = yield* waitFor(() => readProgram(program, this.around.openFile));
    yield* this.runChange(change, line);
  }

  private printStep(story: Story, twinStory: Story | undefined): void {
    const first = result(story);
    const reasons = this.around.detail === 'reasons' ? narration(story).filter(({ text }) => text !== first) : [];
    const lines = [first, ...reasons.map(({ text }) => `  ${text}`)];
    const { twin, twinRefusal } = this.rig;
    const twins = twinStory && twin?.usable && (twinRefusal?.message ?? result(twinStory));
    this.around.print(twins && twins !== first ? [...lines, `  What if ${twin.label}: ${twins}`] : lines);
  }

  private printEnding({ ending, output }: Change): void {
    if (ending && this.printsSteps) this.around.print(shownWithTwin(ending, this.machine, this.rig.twin));
    else if (output?.(this.machine)) this.around.print(output(this.machine).replace(/\n$/, '').split('\n'));
  }

  /** Runs on a copy, so that a bad record leaves the machine as it was. */
  private *runTrace(trace: TraceRun): Task {
    const { openFile, onEvent } = this.around;
    const { twin } = this.rig;
    const copy = this.machine.clone();
    const unsubscribe = onEvent && copy.events.subscribe(onEvent);
    const outcome = yield* runTraceStep(copy, trace, openFile);
    unsubscribe?.();
    this.rig = new Rig(copy, twin && (yield* twin.afterTrace(trace, openFile, outcome)));
    if (outcome.summary.note) this.around.note(outcome.summary.note, trace.file);
    if (this.printsSteps) this.around.print([traceResult(outcome.summary)]);
  }

  private *askForTwin(request: WhatIf, line: number): Task {
    const { machine, around, panes } = this;
    const later = around.workload({ after: line, before: around.isTyped ? line : Infinity });
    const configs = request.words.length > 0 ? yield* configsAhead(machine, later) : [];
    const variant = chooseVariant(request, { machine, configs, panes });
    if (variant) yield* this.startTwin(variant, line, sightOfTwin(variant, configs));
    else this.rig = new Rig(machine);
    if (this.printsSteps) around.print([twinResult(machine, this.rig.twin)]);
  }

  private *startTwin(variant: Variant, before: number, needs: readonly Sight[]): Task {
    const { around } = this;
    const foresight = yield* foresee(variant, needs, around.workload(around.isTyped ? { before } : {}));
    const lockstep = new Lockstep([VariedRun.start(variant, foresight)]);
    yield* lockstep.run(around.workload({ before }));
    const [{ run }] = lockstep.followers;
    // An OPT that only the earlier lines had was not among the configurations ahead.
    if (!foresight.covers(run.needs)) return yield* this.startTwin(variant, before, [...needs, ...run.needs]);
    this.rig = new Rig(this.machine, run);
  }

  private *runStudy(study: Study, line: number): Task {
    const { around } = this;
    const { file } = study;
    const soFar = around.workload({ before: line });
    const { setup, openFile } = soFar;
    const workload = file === null ? soFar : yield* waitFor(() => fileWorkload(setup, openFile(file), openFile));
    const outcome = yield* runStudy(study, workload);
    if (outcome.note) around.note(outcome.note);
    if (around.detail !== 'silent') around.print(studyLines(outcome));
  }
}
