import { Refusal } from '../core/refusal';
import type { OpenFile } from '../input/source';
import type { Watcher } from '../traces/run';
import { withProgramRead, withProgramsRead } from './programs';
import type { Script, ScriptLine } from './script';
import type { Setup } from './setup';
import { runTask, type Task } from './task';
import { Timeline } from './timeline';
import { actionOf } from './track';
import { Variant } from './variants/variant';

/** One thing that the user did. Doing the same ones again gives the same workspace. */
export type Edit = (
  | {
      readonly edit: 'open';
      readonly setup: Setup;
      readonly script: Script | null;
      /** On a reload, the step and the typed twin to go on with. */
      readonly step?: number;
      readonly twin?: string;
    }
  | { readonly edit: 'reopen-previous' }
  | { readonly edit: 'type'; readonly line: ScriptLine }
  | { readonly edit: 'goto'; readonly step: number }
  | { readonly edit: 'leave-detour' }
  | { readonly edit: 'bring-back' }
  | { readonly edit: 'whatif'; readonly label: string | null }
) & {
  /** The `fingerprint` after an edit that may have read a file, by which a replay knows that the file has changed. */
  readonly ledTo?: string;
};

/** The open timeline. Every change to it is an edit, which the journal hears of once it has succeeded. */
export class Workspace {
  timeline: Timeline;
  /** The typed work that opening scripts has put aside. `undo` at step 0 brings back the last. */
  readonly setAside: Timeline[] = [];
  onEdit: (edit: Edit) => void = () => {};
  private filesOpened = 0;

  constructor(readonly openFile: OpenFile) {
    this.timeline = new Timeline([], null, this.openCounted);
  }

  get setup(): Setup {
    return this.timeline.setup;
  }

  get fingerprint(): string {
    const { cycles, uncachedAccesses, heap } = this.timeline.moment.machine;
    return [cycles, uncachedAccesses, heap.used, heap.counts.highestAddress].join();
  }

  /** Returns a promise only when a file must be read, or the work is watched and slow; all other edits are immediate. */
  apply(edit: Edit, watcher?: Watcher): Promise<void> | void {
    return runTask(this.perform(edit), watcher);
  }

  *perform(edit: Edit): Task {
    const { filesOpened } = this;
    const done = yield* this.change(edit);
    this.onEdit(this.filesOpened > filesOpened ? { ...done, ledTo: this.fingerprint } : done);
  }

  private readonly openCounted: OpenFile = (name, folder) => {
    this.filesOpened++;
    return this.openFile(name, folder);
  };

  /** Returns the edit as the journal should keep it. */
  private *change(edit: Edit): Task<Edit> {
    const { timeline, setAside } = this;
    switch (edit.edit) {
      case 'open': {
        const script = edit.script && (yield* withProgramsRead(edit.script, this.openFile));
        const opened = new Timeline(edit.setup, script, this.openCounted);
        yield* opened.open();
        if (edit.step) yield* opened.goTo(edit.step);
        if (edit.twin) yield* opened.whatIf(Variant.named(edit.twin));
        this.timeline = opened;
        if (timeline.hasTypedSteps) setAside.push(timeline);
        return { ...edit, script };
      }
      case 'reopen-previous':
        this.timeline = setAside.pop() ?? timeline;
        // At the far end, so that going on round reaches them all.
        if (this.timeline !== timeline && timeline.hasTypedSteps) setAside.unshift(timeline);
        return edit;
      case 'type': {
        const action = actionOf(edit.line);
        if (action instanceof Refusal) throw action;
        const { line } = action.kind === 'program' ? yield* withProgramRead(edit.line, action, this.openFile) : edit;
        yield* timeline.type(line);
        return { ...edit, line };
      }
      case 'goto':
        yield* timeline.goTo(edit.step);
        return { ...edit, step: timeline.position };
      case 'leave-detour':
        yield* timeline.leaveDetour();
        return edit;
      case 'bring-back':
        yield* timeline.bringBack();
        return edit;
      case 'whatif':
        yield* timeline.whatIf(edit.label === null ? null : Variant.named(edit.label));
        return edit;
    }
  }
}
