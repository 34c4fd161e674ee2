import type { Machine } from '../core/machine';
import { Story } from '../explain/story';
import type { OpenFile } from '../input/source';
import type { TraceRun } from '../language/command';
import { Checkpoints } from './checkpoints';
import { besideOf } from './file-steps';
import { Marks } from './marks';
import { type Moment, startingMoment, type TwinMoment } from './moment';
import { Rig } from './rig';
import { Samples } from './samples';
import { STEPS_BETWEEN_PAUSES, stepsDone, type Task } from './task';
import type { FinishedTrace, Step, Track } from './track';

/** A rig, and the step that it is at. */
export interface Place {
  readonly number: number;
  readonly rig: Rig;
}

/** A place with the story of its step. */
export interface Arrival extends Place {
  readonly moment: Moment;
}

const SLOW_STEPS_KEPT = 4;

/** Runs a track's steps again, alone or with one twin, from the nearest copy that it has kept. */
export class Player {
  private constructor(
    private readonly track: Track,
    private readonly openFile: OpenFile,
    readonly checkpoints: Checkpoints,
    readonly samples = new Samples(),
    private readonly twinSamples = new Samples(),
    readonly marks = new Marks(),
    /** What the latest slow steps left and, once they were shown, said. */
    private readonly afterSlow = new Map<number, { rig: Rig; moment?: Moment }>(),
  ) {}

  static from(origin: Rig, track: Track, openFile: OpenFile): Player {
    const player = new Player(track, openFile, Checkpoints.from(origin));
    player.sample(0, origin);
    return player;
  }

  /** For a track that shares the steps up to this one. */
  upTo(last: number, track: Track): Player {
    const [samples, twinSamples] = [this.samples.upTo(last), this.twinSamples.upTo(last)];
    const afterSlow = new Map([...this.afterSlow].filter(([step]) => step <= last));
    const checkpoints = this.checkpoints.upTo(last);
    return new Player(track, this.openFile, checkpoints, samples, twinSamples, this.marks.upTo(last), afterSlow);
  }

  /** Whether its twin has an OPT that knows this track's later steps. */
  get seesAhead(): boolean {
    return Boolean(this.checkpoints.origin.twin?.machine.wholeRun);
  }

  /** The latest step, up to this one, that needs no replay. */
  startFor(number: number): number {
    return Math.max(this.checkpoints.latestStep(number), ...[...this.afterSlow.keys()].filter((at) => at <= number));
  }

  /** A rig of its own at this step. It starts from a copy of `near` if that saves work. */
  *rigAt(number: number, near?: Place, focus = number): Task<Rig> {
    const start = this.startFor(number);
    const runsOn = near && near.number <= number && near.number >= start;
    const first = runsOn ? near.number : start;
    let rig = (runsOn ? near : this.afterSlow.get(start))?.rig.clone() ?? this.checkpoints.restore(start);
    for (let step = first + 1; step <= number; step++) {
      rig = yield* this.play(step, rig, focus);
      if (step % STEPS_BETWEEN_PAUSES === 0) yield stepsDone(rig.machine, step - first, number - first);
    }
    takeWarnings(rig);
    return rig;
  }

  /** Runs one step on the rig of the step before. Returns the rig, which a trace replaces. */
  *play(number: number, before: Rig, focus: number): Task<Rig> {
    const step = this.track.step(number);
    const { change, index, trace } = step;
    this.marks.before(number, before);
    before.twinRefusal = null;
    const ran = change && (yield* before.run({ change, first: index, most: 1, number }));
    const rig = trace ? yield* this.afterTrace(step, trace, before) : before;
    this.note(number, rig, focus, Boolean(ran?.isLong || trace));
    return rig;
  }

  /** To be told of each step that has been run. */
  note(number: number, rig: Rig, focus: number, wasSlow: boolean): void {
    this.marks.after(number, rig);
    this.sample(number, rig);
    this.checkpoints.offer(number, rig, focus);
    if (!wasSlow || this.afterSlow.has(number)) return;
    this.afterSlow.set(number, { rig: rig.clone() });
    for (const step of [...this.afterSlow.keys()].slice(0, -SLOW_STEPS_KEPT)) this.afterSlow.delete(step);
  }

  /** Runs the step after a place, which it uses up, and listens. */
  *narrate({ number: last, rig: before }: Place, focus = last + 1): Task<Arrival> {
    const number = last + 1;
    const [own, twins] = [before.machine, before.twin?.machine].map((machine) => machine && Story.begin(machine));
    const rig = yield* this.play(number, before, focus);
    const step = this.track.step(number);
    const momentOf = (machine: Machine, story: Story | undefined) => {
      const warnings = machine.events.takeWarnings();
      return { number, step, story: story ?? new Story(machine.config, []), warnings, machine };
    };
    const twin = rig.twin && momentOf(rig.twin.machine, twins?.finish());
    const moment = this.paired(momentOf(rig.machine, own?.finish()), rig, twin);
    const slow = this.afterSlow.get(number);
    if (slow) slow.moment = moment;
    return { number, rig, moment };
  }

  /** A slow step as it was last shown, if it was. */
  recall(number: number): Arrival | null {
    const { rig: kept, moment } = this.afterSlow.get(number) ?? {};
    if (!kept || !moment) return null;
    const rig = kept.clone();
    rig.twinRefusal = moment.twin?.refusal ?? null;
    const twin = rig.twin && moment.twin ? { ...moment.twin.moment, machine: rig.twin.machine } : null;
    return { number, rig, moment: this.paired({ ...moment, machine: rig.machine }, rig, twin) };
  }

  start(): Arrival {
    const rig = this.checkpoints.restore(0);
    const twin = rig.twin && startingMoment(rig.twin.machine);
    return { number: 0, rig, moment: this.paired(startingMoment(rig.machine), rig, twin) };
  }

  private paired(own: Moment, { twin: run, twinRefusal }: Rig, moment: Moment | null): Moment {
    if (!run || !moment) return own;
    const { marks } = this;
    const differsAt = (step: number) => marks.has(step, 'difference');
    const twin: TwinMoment = {
      label: run.variant.label,
      parts: run.variant.parts,
      moment,
      samples: this.twinSamples,
      problem: run.problem,
      refusal: twinRefusal,
      differs: differsAt(own.number),
      firstDifference: (marks.firstDifference ?? Infinity) <= own.number ? marks.firstDifference : null,
      differsAt,
    };
    return { ...own, twin };
  }

  private sample(number: number, { machine, twin }: Rig): void {
    this.samples.take(number, machine);
    if (twin) this.twinSamples.take(number, twin.machine);
  }

  private *afterTrace({ action, line }: Step, trace: FinishedTrace, { twin }: Rig): Task<Rig> {
    const open = besideOf(this.openFile, line.folder);
    return new Rig(trace.machine.clone(), twin && (yield* twin.afterTrace(action as TraceRun, open, trace)));
  }
}

function takeWarnings({ machine, twin }: Rig): void {
  machine.events.takeWarnings();
  twin?.machine.events.takeWarnings();
}
