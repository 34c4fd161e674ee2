import { type BlockRef, FailedBlock } from '../../core/blocks';
import type { MachineConfig } from '../../core/config';
import { reset } from '../../core/configure/apply';
import { Machine } from '../../core/machine';
import { Refusal } from '../../core/refusal';
import type { OpenFile } from '../../input/source';
import type { TraceRun } from '../../language/command';
import { runTraceFile, type TraceOutcome } from '../file-steps';
import { runSteps, type StepsRun, stretchOf } from '../run-steps';
import { stepsDone, type Task } from '../task';
import { BlockIds, type IdsGiven } from './block-ids';
import type { Cue } from './cue';
import { type Foresight, type Sight, sightNeeded } from './foresight';
import type { Part, Variant } from './variant';

/** A machine that runs the same lines as another, a step behind it, with a variant's settings. */
export class VariedRun {
  /** Why the variant cannot exist at present. A later `init` may mend that; until then the other parts are varied. */
  problem: string | null = null;
  /** What an OPT in this run has needed to see ahead. */
  needs: readonly Sight[] = [];
  private varied: readonly Part[] = [];
  private ids = new BlockIds();
  /** Of the current line; null once that has ended here. */
  private stepsRun: number | null = null;
  private cue: Cue | null = null;

  private constructor(
    readonly variant: Variant,
    readonly machine: Machine,
  ) {
    machine.overrule = (wanted, rebuilds) => this.overrule(wanted, rebuilds);
  }

  static start(variant: Variant, foresight?: Foresight): VariedRun {
    const run = new VariedRun(variant, new Machine());
    foresight?.giveTo(run.machine);
    reset(run.machine);
    return run;
  }

  get label(): string {
    return this.variant.label;
  }

  get parts(): readonly Part[] {
    return this.variant.parts;
  }

  /** Null while its figures are not the variant's. */
  get usable(): Machine | null {
    return this.problem === null ? this.machine : null;
  }

  /** Runs the steps that the script as written has just run. Returns why the line ended early here, if it did. */
  *keepUp(cue: Cue): Task<Refusal | null> {
    const { machine } = this;
    const { stretch, ran } = cue;
    const firstId = machine.directory.nextId;
    if (stretch.first === 0) this.stepsRun = 0;
    this.cue = cue;
    let refusal: Refusal | null = null;
    // A line may be longer here, as when a program's realloc moves its block, so the rest runs with the last step.
    while (this.stepsRun !== null) {
      const most = ran.ended ? stretchOf(stretch.change) : ran.count;
      const here: StepsRun = yield* runSteps(machine, { ...stretch, first: this.stepsRun, most }, this.resolve);
      this.stepsRun = here.ended ? null : this.stepsRun + here.count;
      refusal = here.refusal;
      if (!ran.ended) break;
      if (this.stepsRun !== null) yield stepsDone(machine, this.stepsRun);
    }
    this.cue = null;
    if (cue.ids.next < cue.ids.first) this.ids = new BlockIds();
    else this.noteIds(cue.ids, firstId);
    return refusal;
  }

  /** A copy that has run the trace too, or that has a problem if it could not run the same records. */
  *afterTrace(trace: TraceRun, open: OpenFile, { summary, ids }: TraceOutcome): Task<VariedRun> {
    const copy = this.clone();
    const firstId = copy.machine.directory.nextId;
    try {
      const { records } = yield* runTraceFile([copy.machine], trace, open);
      if (records !== summary.records) throw new Refusal(`${trace.file} has changed since the lesson ran it.`);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return Object.assign(this.clone(), { problem: error.message });
    }
    copy.noteIds(ids, firstId);
    return copy;
  }

  /** `first` was this machine's next id before it ran what gave out the script's ids. */
  noteIds(asWritten: IdsGiven, first: number): void {
    this.ids.note(asWritten, { first, next: this.machine.directory.nextId });
  }

  clone(): VariedRun {
    const copy = new VariedRun(this.variant, this.machine.clone());
    const { problem, needs, varied, stepsRun } = this;
    return Object.assign(copy, { problem, needs, varied, stepsRun, ids: this.ids.clone() });
  }

  private readonly resolve = (block: BlockRef): BlockRef => {
    if ('name' in block) return block;
    const meant = this.cue?.meant?.get(block);
    if (meant === undefined) throw new Refusal('The script as written has no such block.');
    const id = this.ids.variedId(meant);
    if (id === null) throw new FailedBlock(`Block ${meant} does not exist here, because its malloc failed.`);
    return { id };
  };

  /** The varied values win over each line that sets them. */
  private overrule(wanted: MachineConfig, rebuilds: boolean): MachineConfig {
    const { cue, variant } = this;
    if (cue?.ran.refusal) throw cue.ran.refusal;
    // The script's own configuration, so that no varied value is inherited. Only --buddy-size depends on the variant.
    const asked = cue ? { ...cue.config, heap: { ...cue.config.heap, size: wanted.heap.size } } : wanted;
    if (rebuilds) {
      const whole = variant.of(asked);
      this.problem = whole instanceof Refusal ? whole.message : null;
      this.varied = this.problem === null ? variant.parts : this.legalParts(asked);
    }
    const config = variant.of(asked, this.varied);
    if (config instanceof Refusal) {
      this.problem ??= config.message;
      return rebuilds ? (cue?.config ?? wanted) : this.machine.config;
    }
    this.needs = [...new Set([...this.needs, ...sightNeeded(config, variant)])];
    return config;
  }

  private legalParts(config: MachineConfig): Part[] {
    const legal: Part[] = [];
    for (const part of this.variant.parts) {
      if (!(this.variant.of(config, [...legal, part]) instanceof Refusal)) legal.push(part);
    }
    return legal;
  }
}
