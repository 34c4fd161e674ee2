import type { MachineConfig } from '../core/config';
import { LIMITS } from '../core/limits';
import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { type Figures, figures } from '../core/report';
import { grouped } from '../explain/format';
import type { Action, Change, TraceRun, WhatIf } from '../language/command';
import type { Branch } from './branch';
import { besideOf, runTraceStep } from './file-steps';
import { FlagWatch } from './flag-watch';
import type { Place, Player } from './player';
import { Rig } from './rig';
import { type ScriptLine, TOO_MANY_STEPS } from './script';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task } from './task';
import { actionOf, type Outcome, stepsOf } from './track';
import { checkBeside, chooseVariant, configsAhead, withConfig } from './variants/twin';
import type { VariedRun } from './variants/varied-run';

/** How far past the wanted step a program is run, so that the length of a short one is known at once. */
const LOOKAHEAD = 20_000;
/** On the way to an end that is not known yet, checkpoints gather before each multiple of this. */
const LANDMARK = 2 ** 16;
const RUNS_KEPT = 64;

const PROGRAM_TOO_LONG = `That is past the limit of ${grouped(LIMITS.programSteps)} steps of a program in the dashboard; use memsim run.`;

/**
 * Runs a branch's lines for the first time, to find their steps: which lines are refused, which `expect`s fail, and
 * how long a program is. It stops at a trace, and within a long program, until a later step is wanted.
 */
export class Scout {
  /** The figures at the end of each run so far. A run ends where the counters are cleared. */
  runs: readonly Figures[] = [];
  /** The steps of the lines ahead, as if none were refused. */
  stepsAhead = 0;
  isLengthKnown = true;
  /** Says which line first undoes what the flags set up. */
  overriddenFlags: string | null = null;
  private flags: FlagWatch | undefined;
  private readonly endedRuns: Figures[] = [];
  private panes: readonly string[] = [];
  private twinTip: (Place & { readonly player: Player }) | null = null;
  private focus = 0;

  /** `tip` is the rig at the track's end. It is null while in use, so that a cancelled step leaves none half run. */
  constructor(
    private readonly branch: Branch,
    lines: readonly ScriptLine[],
    private tip: Rig | null = null,
  ) {
    branch.ahead = { lines, next: 0, stepsRun: 0 };
  }

  /** Finds the steps as far as this one, or all if there are fewer. `focus` is where the user will then be. */
  *reach(wanted: number, focus = wanted): Task {
    const { branch } = this;
    const { track, player, ahead } = branch;
    if (branch.isComplete) return;
    let rig = this.tip ?? (yield* player.rigAt(track.length));
    this.tip = null;
    this.focus = focus;
    try {
      while (!branch.isComplete) {
        const line = ahead.lines[ahead.next];
        const action = actionOf(line);
        const { machine } = rig;
        const { config } = machine;
        if (line.notes) this.panes = line.notes.zoom ? [line.notes.zoom] : (line.notes.panes ?? this.panes);
        machine.overrule = (next, rebuilds) => {
          if (rebuilds && this.endedRuns.length < RUNS_KEPT) this.endedRuns.push(figures(machine));
          return next;
        };
        player.marks.before(track.length + 1, rig);
        if (action instanceof Refusal) this.addStep(line, rig, { refusal: action });
        else if (action.kind === 'change') {
          if (!(yield* this.runChange(line, action, rig, wanted))) break;
        } else if (action.kind !== 'trace') yield* this.stopAt(line, action, rig);
        else if (track.length >= wanted) break;
        else rig = yield* this.runTrace(line, action, rig);
        if (rig.machine.config !== config) this.noteConfig(line, rig.machine.config);
        if (++ahead.next % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(rig.machine, ahead.next, ahead.lines.length);
      }
      this.runs = [...this.endedRuns, figures(rig.machine)];
      this.tip = branch.isComplete ? null : rig;
    } finally {
      this.twinTip = null;
      this.estimate();
    }
  }

  /** False if it stopped before the change's end. */
  private *runChange(line: ScriptLine, change: Change, rig: Rig, wanted: number): Task<boolean> {
    const { track, player, ahead } = this.branch;
    if (
      change.steps !== null &&
      track.length - ahead.stepsRun - this.branch.programSteps + change.steps > LIMITS.steps
    ) {
      const refusal = new Refusal(`${TOO_MANY_STEPS}; use memsim run, or a trace.`);
      this.addStep(line, rig, { refusal, wasBarred: true });
      return true;
    }
    while (change.steps !== null || line.notes?.fast || track.length < wanted + LOOKAHEAD) {
      const number = track.length + 1;
      const { refusal, isLong, ended } = yield* rig.run({ change, first: ahead.stepsRun, most: 1, number });
      const isTooLong = change.steps === null && ++this.branch.programSteps >= LIMITS.programSteps && !ended;
      const problem = isTooLong ? new Refusal(PROGRAM_TOO_LONG) : refusal;
      const outcome = problem ? { refusal: problem } : isLong ? { isLong } : undefined;
      if (ahead.stepsRun++ === 0) track.add(line, 1, outcome);
      else track.lengthen(outcome);
      player.note(number, rig, this.focusAt(number), isLong);
      if (ended || isTooLong) {
        ahead.stepsRun = 0;
        return true;
      }
      if (ahead.stepsRun % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(rig.machine, ahead.stepsRun, change.steps);
    }
    return false;
  }

  private *runTrace(line: ScriptLine, trace: TraceRun, before: Rig): Task<Rig> {
    const machine = before.machine.clone();
    try {
      const outcome = yield* runTraceStep(machine, trace, besideOf(this.branch.openFile, line.folder));
      const rig = new Rig(machine.clone());
      this.addStep(line, rig, { trace: { ...outcome, machine } });
      return rig;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.addStep(line, before, { refusal: error, wasBarred: true });
      return before;
    }
  }

  /** A line that leaves the machine alone. */
  private *stopAt(line: ScriptLine, action: Action, rig: Rig): Task {
    const { track } = this.branch;
    try {
      if (action.kind === 'whatif') yield* this.askForTwin(action, rig.machine);
      if (action.kind !== 'expect') return this.addStep(line, rig);
      checkBeside(action, rig.machine, yield* this.twinAtTip());
      track.add(line, 0);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.addStep(line, rig, { refusal: error });
    }
  }

  /** For the line that is running or, with `isSetup`, from step 0 on. */
  *askForTwin(request: WhatIf, machine: Machine, isSetup = false): Task {
    const { branch, panes } = this;
    const { track } = branch;
    const configs = request.words.length > 0 ? yield* configsAhead(machine, branch.workAhead(isSetup ? 0 : 1)) : [];
    const variant = chooseVariant(request, { machine, configs, panes });
    branch.configs = configs.reduce(withConfig, branch.configs);
    track.twins = [...track.twins, { step: isSetup ? 0 : track.length + 1, variant }];
  }

  private *twinAtTip(): Task<VariedRun | null> {
    const { branch, twinTip } = this;
    const number = branch.track.length;
    const variant = branch.track.twinAt(number)?.variant;
    if (!variant) return null;
    const player = yield* branch.playerFor(variant);
    const rig = yield* player.rigAt(number, twinTip?.player === player ? twinTip : undefined);
    this.twinTip = { player, number, rig };
    return rig.twin;
  }

  private noteConfig({ line }: ScriptLine, config: MachineConfig): void {
    const { branch } = this;
    this.flags ??= new FlagWatch(branch.setup, branch.configs[0]);
    const overridden = this.flags.overriddenBy(config);
    if (overridden) this.overriddenFlags ??= `Line ${line} ${overridden}`;
    branch.configs = withConfig(branch.configs, config);
  }

  private addStep(line: ScriptLine, rig: Rig, outcome?: Outcome): void {
    const { track, player } = this.branch;
    track.add(line, 1, outcome);
    player.note(track.length, rig, this.focusAt(track.length), false);
  }

  private focusAt(number: number): number {
    return Math.min(this.focus, Math.ceil(number / LANDMARK) * LANDMARK);
  }

  private estimate(): void {
    const { lines, next, stepsRun } = this.branch.ahead;
    const counts = lines.slice(next, next + LOOKAHEAD).map((line) => stepsOf(actionOf(line)));
    const unread = lines.length - next - counts.length;
    this.isLengthKnown = unread === 0 && !counts.includes(null);
    const known = counts.reduce((sum: number, count) => sum + (count ?? 1), unread);
    this.stepsAhead = counts[0] === null ? known : known - stepsRun;
  }
}
