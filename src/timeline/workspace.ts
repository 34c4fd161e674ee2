import type { Machine } from '../core/machine';
import { Refusal } from '../core/refusal';
import type { OpenFile } from '../input/source';
import { openText } from '../input/text';
import type { TraceRun } from '../language/command';
import { runTrace, type Watcher } from '../traces/run';
import type { Script, ScriptLine } from './script';
import { machineFrom, type Setup } from './setup';
import { MANY_STEPS, Timeline } from './timeline';
import { actionOf, type FinishedTrace, stepsOf } from './track';

/** One thing that the user did. Doing the same ones again gives the same workspace. */
export type Edit = (
  | { readonly edit: 'open'; readonly setup: Setup; readonly script: Script | null }
  | { readonly edit: 'reopen-previous' }
  | { readonly edit: 'type'; readonly line: ScriptLine }
  | { readonly edit: 'goto'; readonly step: number }
  | { readonly edit: 'leave-detour' }
) & {
  /** The `fingerprint` after an edit that may have read a file, by which a replay knows that the file has changed. */
  readonly ledTo?: string;
};

/** The open timeline. Every change to it is an edit, told to the journal once it has succeeded. */
export class Workspace {
  setup: Setup = [];
  timeline = new Timeline(machineFrom([]), null);
  /** The typed work that opening scripts has put aside. `undo` at step 0 brings back the last. */
  readonly setAside: Array<{ readonly setup: Setup; readonly timeline: Timeline }> = [];
  onEdit: (edit: Edit) => void = () => {};

  constructor(readonly openFile: OpenFile) {}

  get fingerprint(): string {
    const { cycles, uncachedAccesses, heap } = this.timeline.moment.machine;
    return [cycles, uncachedAccesses, heap.used, heap.counts.highestAddress].join();
  }

  /** Returns a promise only when a trace or very many steps must run first, so that all other edits are immediate. */
  apply(edit: Edit, watcher?: Watcher): Promise<void> | undefined {
    const pending = this.perform(edit, watcher);
    if (pending) return pending.then(() => this.onEdit({ ...edit, ledTo: this.fingerprint }));
    this.onEdit(edit);
    return undefined;
  }

  private perform(edit: Edit, watcher?: Watcher): Promise<void> | undefined {
    const { timeline, setup, setAside } = this;
    if (edit.edit === 'type') return this.type(edit.line, watcher);
    if (edit.edit === 'goto') {
      if (edit.step > timeline.track.length && timeline.waitingTrace) return this.goPastTraces(edit.step, watcher);
      const approaching = timeline.approach(edit.step, watcher);
      if (approaching) return approaching.then(() => timeline.goTo(edit.step));
      timeline.goTo(edit.step);
    } else if (edit.edit === 'leave-detour') {
      timeline.leaveDetour();
    } else if (edit.edit === 'open') {
      this.timeline = new Timeline(machineFrom(edit.setup), edit.script);
      this.setup = edit.setup;
      if (timeline.hasTypedSteps) setAside.push({ setup, timeline });
    } else if (setAside.length > 0) {
      [{ setup: this.setup, timeline: this.timeline }] = setAside.splice(-1);
      // At the far end, so that going on round reaches them all.
      if (timeline.hasTypedSteps) setAside.unshift({ setup, timeline });
    }
    return undefined;
  }

  private type(line: ScriptLine, watcher?: Watcher): Promise<void> | undefined {
    const { timeline } = this;
    const action = actionOf(line);
    if (action instanceof Refusal) throw action;
    if (action.kind === 'change') {
      timeline.track.checkRoom(action, timeline.position);
      if (stepsOf(action) > MANY_STEPS) return timeline.typeInSlices(line, action, watcher);
      timeline.type(line, action);
    }
    if (action.kind !== 'trace') return undefined;
    const running = this.runTrace(line, action, timeline.moment.machine.clone(), watcher);
    return running.then((trace) => timeline.typeTrace(line, trace));
  }

  private async goPastTraces(step: number, watcher?: Watcher): Promise<void> {
    const { timeline } = this;
    for (let next = timeline.waitingTrace; next && step > timeline.track.length; next = timeline.waitingTrace) {
      const machine = timeline.track.machineAt(timeline.track.length);
      const outcome = await this.runTrace(next.line, next.action, machine, watcher).catch((error) => {
        if (error instanceof Refusal) return error;
        throw error;
      });
      timeline.finishTrace(next.line, outcome);
    }
    timeline.goTo(step);
  }

  private async runTrace(
    line: ScriptLine,
    action: TraceRun,
    machine: Machine,
    watcher?: Watcher,
  ): Promise<FinishedTrace> {
    const text = await openText(this.openFile(action.file, line.folder));
    return { summary: await runTrace(machine, text, action.options, watcher), machine };
  }
}
