import type { MachineConfig } from '../core/config';
import type { Machine } from '../core/machine';
import type { OpenFile } from '../input/source';
import { Player } from './player';
import { Rig } from './rig';
import type { ScriptLine } from './script';
import type { Setup } from './setup';
import type { Task } from './task';
import { actionOf, Track } from './track';
import { Lockstep } from './variants/lockstep';
import { foresee, sightOfTwin } from './variants/twin';
import type { Variant } from './variants/variant';
import { VariedRun } from './variants/varied-run';
import { itemsWorkload, type WorkItem, type Workload } from './workload';

const TWINS_KEPT = 3;

interface Twin {
  readonly player: Player;
  /** How many kinds of reference its OPT sees ahead. */
  readonly sights: number;
}

/** A track with all that it takes to play it: the script's own steps, or a detour from them. */
export class Branch {
  /** The lines still to be run for the first time, from `next` on. The first may be on the track in part. */
  ahead: { readonly lines: readonly ScriptLine[]; next: number; stepsRun: number } = {
    lines: [],
    next: 0,
    stepsRun: 0,
  };
  /** The steps that programs made, which have a limit of their own. */
  programSteps = 0;

  private constructor(
    readonly setup: Setup,
    readonly openFile: OpenFile,
    readonly track: Track,
    readonly player: Player,
    /** Those that its steps lead through, as far as they are known. */
    public configs: readonly MachineConfig[],
    /** By label, the latest last. */
    private readonly twins = new Map<string, Twin>(),
  ) {}

  static from(origin: Machine, setup: Setup, openFile: OpenFile): Branch {
    const track = new Track();
    return new Branch(setup, openFile, track, Player.from(new Rig(origin), track, openFile), [origin.config]);
  }

  get isComplete(): boolean {
    return this.ahead.next === this.ahead.lines.length;
  }

  /** A branch that shares the steps up to this one. A twin that has seen ahead is left behind, with what it saw. */
  upTo(last: number): Branch {
    const track = this.track.upTo(last);
    const blind = [...this.twins].filter(([, { sights }]) => sights === 0);
    const twins = new Map(blind.map(([label, twin]) => [label, { ...twin, player: twin.player.upTo(last, track) }]));
    const branch = new Branch(this.setup, this.openFile, track, this.player.upTo(last, track), this.configs, twins);
    branch.programSteps = Math.min(last, this.programSteps);
    return branch;
  }

  /** Lets go of what a replay can make again. */
  shrink(): void {
    this.twins.clear();
    this.player.checkpoints.clear();
  }

  workloadUpTo(last: number): Workload {
    return itemsWorkload(this.setup, () => this.track.itemsUpTo(last), this.openFile);
  }

  /** The lines that have not run yet, but for the first few. */
  workAhead(skipped: number): Workload {
    return itemsWorkload([], () => this.itemsFrom(this.ahead.next + skipped), this.openFile);
  }

  *playerFor(variant: Variant | null): Task<Player> {
    if (!variant) return this.player;
    const needs = [...new Set(sightOfTwin(variant, this.configs))];
    const known = this.twins.get(variant.label);
    if (known?.sights === needs.length) return known.player;
    const whole = itemsWorkload(this.setup, () => this.allItems(), this.openFile);
    const lockstep = new Lockstep([VariedRun.start(variant, yield* foresee(variant, needs, whole))]);
    yield* lockstep.setUp(this.setup);
    const origin = new Rig(lockstep.asWritten, lockstep.followers[0].run).clone();
    const player = Player.from(origin, this.track, this.openFile);
    this.twins.set(variant.label, { player, sights: needs.length });
    for (const label of [...this.twins.keys()].slice(0, -TWINS_KEPT)) this.twins.delete(label);
    return player;
  }

  private *allItems(): Iterable<WorkItem> {
    yield* this.track.itemsUpTo(this.track.length - this.ahead.stepsRun);
    yield* this.itemsFrom(this.ahead.next);
  }

  private *itemsFrom(first: number): Iterable<WorkItem> {
    const { lines } = this.ahead;
    for (let at = first; at < lines.length; at++) yield { action: actionOf(lines[at]), folder: lines[at].folder };
  }
}
