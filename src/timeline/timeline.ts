import type { Figures } from '../core/report';
import type { OpenFile } from '../input/source';
import { PROGRAM_SETUP } from '../language/c-statement';
import { Branch } from './branch';
import { atPhase, type Moment, type NarratedStep } from './moment';
import type { Arrival, Player } from './player';
import { Rig } from './rig';
import { Scout } from './scout';
import type { Script, ScriptLine } from './script';
import { machineFrom, type Setup, twinIn } from './setup';
import { StepList } from './step-list';
import { runAtOnce, type Task } from './task';
import type { Variant } from './variants/variant';

/** How many steps before the current one the log can tell of. */
const STEPS_RECALLED = 12;
const REPLACED_KEPT = 20;

/** The steps that the user is among. */
interface Course {
  readonly branch: Branch;
  /** While on a detour, the script's own branch and the step at which it was left. */
  readonly parked: { readonly branch: Branch; readonly at: number } | null;
}

/** Typed steps that a command took the place of, after step `at`. */
interface Replaced extends Course {
  readonly at: number;
  readonly by: ScriptLine;
}

/** A typed `whatif`; undefined leaves the choice to the script. */
type TypedTwin = Variant | null | undefined;

/**
 * Where the user is among the steps of a script, of typed commands, or of a detour from a script.
 * Each move is a task that changes nothing until it has ended, so that any of them can be cancelled.
 */
export class Timeline {
  /** The steps just before the current one, oldest first. */
  recalled: readonly NarratedStep[] = [];
  typedTwin: TypedTwin;
  /** It holds until the script asks for a twin after this step. */
  private twinTypedAt = 0;
  private course: Course;
  private player: Player;
  private here: Arrival;
  private replaced: readonly Replaced[] = [];
  private readonly lesson: Branch;
  private readonly scout: Scout;
  private list: StepList | null = null;

  /** Its script's steps are not known until `open` has run. */
  constructor(
    /** What the flags set up. */
    readonly setup: Setup,
    readonly script: Script | null,
    openFile: OpenFile,
  ) {
    const whole = script?.from === 'program' ? [...PROGRAM_SETUP, ...setup] : setup;
    this.lesson = Branch.from(machineFrom(whole), whole, openFile);
    this.scout = new Scout(this.lesson, script?.lines ?? []);
    this.course = { branch: this.lesson, parked: null };
    this.player = this.lesson.player;
    this.here = this.player.start();
  }

  *open(): Task {
    const request = twinIn(this.setup);
    if (request) yield* this.scout.askForTwin(request, this.moment.machine, true);
    yield* this.scout.reach(0);
    if (this.track.twinAt(0)) yield* this.move(this.course, 0, undefined);
  }

  get branch(): Branch {
    return this.course.branch;
  }

  get track() {
    return this.branch.track;
  }

  get moment(): Moment {
    return this.here.moment;
  }

  get samples() {
    return this.player.samples;
  }

  get position(): number {
    return this.here.number;
  }

  /** Counts a script's steps after a trace that has not run yet as if none were refused. */
  get length(): number {
    return this.track.length + (this.branch === this.lesson ? this.scout.stepsAhead : 0);
  }

  /** False while a program has more steps than `length` says. */
  get isLengthKnown(): boolean {
    return this.branch !== this.lesson || this.scout.isLengthKnown;
  }

  /** The figures at the end of each of the script's runs, later ones too. */
  get lessonFigures(): readonly Figures[] {
    return this.scout.runs;
  }

  get overriddenFlags(): string | null {
    return this.scout.overriddenFlags;
  }

  /** The step at which the detour leaves the script, or null. */
  get detourStart(): number | null {
    return this.course.parked?.at ?? null;
  }

  get hasTypedSteps(): boolean {
    return this.branch !== this.lesson;
  }

  /** The line that the next step comes from, if there is one. */
  get nextLine(): ScriptLine | null {
    const { track, ahead } = this.branch;
    return this.position < track.length ? track.step(this.position + 1).line : (ahead.lines[ahead.next] ?? null);
  }

  /** How many steps a command would replace if it were typed now. A script's are only parked. */
  get stepsTypedAhead(): number {
    return this.wouldLeaveScript ? 0 : this.track.length - this.position;
  }

  private get wouldLeaveScript(): boolean {
    const { lesson } = this;
    return !this.course.parked && (this.position < lesson.track.length || !lesson.isComplete);
  }

  /** How many typed steps `bringBack` would bring back, by undoing the current one. */
  get stepsReplaced(): number {
    const last = this.replacedHere;
    return last ? last.branch.track.length - last.at : 0;
  }

  /** Goes as near to the step as there are steps. Going back past a detour's start drops the detour. */
  *goTo(wanted: number): Task {
    const { parked } = this.course;
    const course = parked && wanted < parked.at ? { branch: parked.branch, parked: null } : this.course;
    const { track } = course.branch;
    yield* this.findSteps(wanted, wanted, course.branch);
    const target = Math.max(0, Math.min(wanted, track.length));
    if (target === this.position && course === this.course) return;
    const scriptSpeaks = (track.twinAt(target)?.step ?? 0) > Math.max(this.position, this.twinTypedAt);
    yield* this.move(course, target, scriptSpeaks ? undefined : this.typedTwin);
  }

  /** Makes the track reach this step, if the script does. */
  *findSteps(wanted: number, focus = this.position, branch = this.branch): Task {
    if (branch === this.lesson && wanted > branch.track.length) yield* this.scout.reach(wanted, focus);
  }

  /** Back to the step of the script where the detour began. */
  *leaveDetour(): Task {
    const { parked } = this.course;
    if (parked) yield* this.move({ branch: parked.branch, parked: null }, parked.at, this.typedTwin);
  }

  /** Runs a typed command to its last step. A script's later steps are parked, and typed ones replaced. */
  *type(line: ScriptLine): Task {
    const { course, position: at, wouldLeaveScript, stepsTypedAhead } = this;
    const branch = course.branch.upTo(at);
    yield* new Scout(branch, [line], new Rig(this.moment.machine.clone())).reach(Infinity);
    const { action } = branch.track.step(at + 1);
    if (action instanceof Error) throw action;
    const parked = wouldLeaveScript ? { branch: course.branch, at } : course.parked;
    yield* this.move({ branch, parked }, branch.track.length, this.typedTwin);
    if (stepsTypedAhead > 0) this.putAside({ ...course, at, by: line });
  }

  /** Undoes the first step of a command that replaced others, and puts those back ahead. */
  *bringBack(): Task {
    const last = this.replacedHere;
    if (!last) return;
    const { course, track } = this;
    const hasMore = track.length > last.at + track.step(last.at + 1).count;
    yield* this.move(last, last.at, this.typedTwin);
    this.replaced = this.replaced.filter((other) => other !== last);
    if (hasMore) this.putAside({ ...course, at: last.at, by: last.branch.track.step(last.at + 1).line });
  }

  /** Starts a twin beside every step or, given null, ends it. */
  *whatIf(variant: Variant | null): Task {
    yield* this.move(this.course, this.position, variant);
    this.twinTypedAt = this.position;
  }

  /** The current step, as far as one of its phases. */
  *atPhase(index: number): Task<Moment> {
    const before = yield* this.player.rigAt(this.position - 1);
    return atPhase(before.machine, this.moment, index);
  }

  /** What these steps said, for a list of them. A step that would take long to reach is null. */
  narrate(first: number, count: number): ReadonlyArray<NarratedStep | null> {
    if (this.list?.player !== this.player) this.list = new StepList(this.player, this.track);
    return this.list.narrate(first, count);
  }

  /** The player of the twin that stands beside the current step, or else of the lesson alone. */
  get currentPlayer(): Player {
    return this.player;
  }

  private get replacedHere(): Replaced | undefined {
    return this.replaced.findLast(({ at, by }) => at === this.position - 1 && by === this.moment.step?.line);
  }

  private putAside(replaced: Replaced): void {
    replaced.branch.shrink();
    this.replaced = [...this.replaced.slice(1 - REPLACED_KEPT), replaced];
  }

  /** Where the move is forwards, the course must share the steps so far with the present one. */
  private *move(course: Course, target: number, typedTwin: TypedTwin): Task {
    const { branch } = course;
    const { track } = branch;
    const variant = typedTwin === undefined ? (track.twinAt(target)?.variant ?? null) : typedTwin;
    const player = yield* branch.playerFor(variant);
    const isSameRun =
      branch === this.branch
        ? player === this.player
        : variant?.label === this.moment.twin?.label && !this.player.seesAhead && !player.seesAhead;
    const near = isSameRun && this.position < target ? this.here : undefined;
    let first = target;
    while (first > 1 && first > target - STEPS_RECALLED && !track.isSlow(first - 1) && !track.isSlow(target)) first--;
    const runsOn = near && near.number >= first - 1 && !track.isSlow(target);
    let recalled = runsOn ? this.recalled : [];
    let here = target === 0 ? player.start() : runsOn ? near : player.recall(target);
    here ??= yield* player.narrate({ number: first - 1, rig: yield* player.rigAt(first - 1, near, target) }, target);
    // These steps are quick, and may change the rig that is on the screen, so nothing may come between them.
    while (here.number < target) {
      const { number, step, story, warnings } = here.moment;
      if (step) recalled = [...recalled.slice(1 - STEPS_RECALLED), { number, step, story, warnings }];
      here = runAtOnce(player.narrate(here, target));
    }
    Object.assign(this, { course: { branch, parked: course.parked }, typedTwin, player, here, recalled });
  }
}
