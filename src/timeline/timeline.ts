import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import { Story } from '../explain/story';
import type { Change, TraceRun } from '../language/command';
import { asWritten } from '../language/values';
import type { Watcher } from '../traces/run';
import { type Moment, startingMoment, type Told, tell } from './moment';
import type { Script, ScriptLine } from './script';
import { actionOf, type FinishedTrace, stepsOf, Track } from './track';

/** How many steps before the current one the log can tell of. */
const STEPS_RECALLED = 12;

/** More steps than this may take long enough to be worth watching, and cancelling. */
export const MANY_STEPS = 20_000;

/** Where the user is among the steps of a script, of typed commands, or of a detour from a script. */
export class Timeline {
  track: Track;
  moment: Moment;
  /** The steps just before the current one, oldest first. */
  recalled: readonly Told[] = [];
  /** While on a detour, the script's own track and the step at which it was left. */
  private parked: { readonly track: Track; readonly at: number } | null = null;
  /** The script is run ahead to find its steps, but only as far as a trace, which takes time. */
  private waiting: { readonly from: number; readonly steps: number } | null = null;
  private scriptSteps = 0;

  constructor(
    origin: Machine,
    readonly script: Script | null,
  ) {
    this.track = Track.from(origin);
    this.moment = startingMoment(origin.clone());
    this.plan(0, origin.clone());
  }

  get position(): number {
    return this.moment.number;
  }

  /** Counts a script's steps after a trace that has not run yet as if none were refused. */
  get length(): number {
    return this.track.length + (this.parked ? 0 : (this.waiting?.steps ?? 0));
  }

  /** The step at which the detour leaves the script, or null. */
  get detourStart(): number | null {
    return this.parked?.at ?? null;
  }

  get hasTypedSteps(): boolean {
    return this.parked !== null || this.track.length > this.scriptSteps;
  }

  /** The line that the next step comes from, if there is one. */
  get nextLine(): ScriptLine | null {
    if (this.position < this.track.length) return this.track.step(this.position + 1).line;
    return this.waitingTrace?.line ?? null;
  }

  /** The trace that must run before the track can go further. */
  get waitingTrace(): { line: ScriptLine; action: TraceRun } | null {
    const line = this.waiting && !this.parked ? this.script?.lines[this.waiting.from] : null;
    return line ? { line, action: actionOf(line) as TraceRun } : null;
  }

  /** Goes as near to the step as the track reaches. Going back past a detour's start drops the detour. */
  goTo(wanted: number): void {
    if (this.parked && wanted < this.parked.at) this.leaveDetour();
    const target = Math.max(0, Math.min(wanted, this.track.length));
    if (target === this.position) return;
    if (target < this.position || target > this.position + STEPS_RECALLED) {
      const from = Math.max(0, target - 1 - STEPS_RECALLED);
      const machine = this.track.machineAt(from, { step: this.position, machine: this.moment.machine });
      this.moment = { ...startingMoment(machine), number: from };
      this.recalled = [];
    }
    while (this.position < target) this.arrive(tell(this.track, this.position + 1, this.moment.machine));
  }

  /** Null if the step is near. Otherwise it does the replay that `goTo` would need, in slices, and does not move. */
  approach(wanted: number, watcher?: Watcher): Promise<void> | null {
    const track = this.parked && wanted < this.parked.at ? this.parked.track : this.track;
    const target = Math.max(0, Math.min(wanted, track.length));
    const step = track.checkpoints.latestStep(target);
    if (target - step <= MANY_STEPS) return null;
    return track.approach(target, { step, machine: track.checkpoints.restore(step) }, watcher);
  }

  /** Back to the step of the script where the detour began. */
  leaveDetour(): void {
    if (!this.parked) return;
    const { track, at } = this.parked;
    this.track = track;
    this.parked = null;
    this.moment = startingMoment(track.machineAt(0));
    this.recalled = [];
    this.goTo(at);
  }

  /** Runs a typed command to its last step. A refusal leaves everything as it was. */
  type(line: ScriptLine, change: Change): void {
    const { machine } = this.moment;
    const story = Story.of(machine, () => change.run(machine, 0, asWritten));
    const number = this.branch() + 1;
    this.track.add(line, stepsOf(change));
    this.track.note(number, machine, number);
    this.arrive({ number, step: this.track.step(number), story, warnings: machine.events.takeWarnings(), machine });
    this.goTo(this.track.length);
  }

  /** As `type`, for a command of many steps. It runs on a draft, so that cancelling it changes nothing. */
  async typeInSlices(line: ScriptLine, change: Change, watcher?: Watcher): Promise<void> {
    const draft = this.track.upTo(this.position);
    draft.add(line, stepsOf(change));
    await draft.approach(draft.length, { step: this.position, machine: this.moment.machine.clone() }, watcher);
    this.branch();
    this.track = draft;
    this.goTo(draft.length);
  }

  typeTrace(line: ScriptLine, trace: FinishedTrace): void {
    this.branch();
    this.track.add(line, 1, trace);
    this.goTo(this.track.length);
  }

  /** Takes the outcome of the waiting trace, and plans the script's steps after it. */
  finishTrace(line: ScriptLine, outcome: FinishedTrace | Refusal): void {
    this.track.add(line, 1, outcome);
    this.plan((this.waiting?.from ?? 0) + 1, this.track.machineAt(this.track.length));
  }

  private arrive(moment: Moment): void {
    const { number, step, story, warnings } = this.moment;
    if (step) this.recalled = [...this.recalled.slice(1 - STEPS_RECALLED), { number, step, story, warnings }];
    this.moment = moment;
  }

  /** Makes the current step the track's last. A script's later steps are parked, and typed ones dropped. */
  private branch(): number {
    const { position, track } = this;
    const leavesScript = !this.parked && (position < this.scriptSteps || this.waiting !== null);
    if (leavesScript) this.parked = { track, at: position };
    if (leavesScript || position < track.length) this.track = track.upTo(position);
    return position;
  }

  private plan(from: number, tip: Machine): void {
    const lines = this.script?.lines ?? [];
    this.waiting = null;
    for (let index = from; index < lines.length && !this.waiting; index++) {
      const action = actionOf(lines[index]);
      if (action instanceof Refusal || action.kind !== 'trace') this.track.extend(lines[index], action, tip);
      else
        this.waiting = {
          from: index,
          steps: lines.slice(index).reduce((sum, line) => sum + stepsOf(actionOf(line)), 0),
        };
    }
    this.scriptSteps = this.track.length;
  }
}
