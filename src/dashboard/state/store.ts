// The dashboard's state outside React: the workspace, the view, and whatever is waiting for the user.

import type { Moment } from '../../timeline/moment';
import type { Setup } from '../../timeline/setup';
import type { Workspace } from '../../timeline/workspace';
import type { Role } from '../drawing/themes';
import type { Host } from '../hosts/host';
import { History } from '../input/history';
import { isTabbed } from '../layout/layout';
import { paneOf, panesOf } from '../panes/table';
import { highlightsOf } from './highlights';
import type { Scene } from './scene';
import { type Notice, reduce, type View, type ViewAction } from './view';

/** A question that the next typed line answers. */
interface OpenQuestion {
  readonly prompt: string;
  readonly hint: string;
  reply(text: string): void;
}

/** Work that takes time, such as a trace. */
export interface Job {
  readonly label: string;
  readonly progress: string;
  readonly share: number | null;
  cancel(): void;
}

interface QuizState {
  readonly status: string;
  /** Set while the student is still to answer. */
  readonly asking: { readonly statement: string; readonly question: string } | null;
  /** What the log says at the furthest step, in place of that step's own account. */
  readonly says?: ReadonlyArray<{
    readonly text: string;
    readonly role: Role;
    readonly lead: string;
    readonly detail: number;
  }>;
  /** Later steps would give answers away. */
  readonly furthest: number;
  goOn(): void;
}

/** What stands in front of the timeline for a while. */
export interface Pending {
  /** A phase of the current step, or a trace as far as it has run. */
  readonly shown: Moment | null;
  readonly question: OpenQuestion | null;
  readonly job: Job | null;
  readonly quiz: QuizState | null;
}

export interface Snapshot extends Pending {
  readonly view: View;
  readonly scene: Scene;
}

export class Store {
  pending: Pending = { shown: null, question: null, job: null, quiz: null };
  readonly history = new History();
  /** Lines that were entered while a job ran. */
  queued: string[] = [];
  /** Settles when the running job has ended and its result is shown. */
  working: Promise<void> = Promise.resolve();
  /** The zoom that the script last asked for; the user's own choice holds until it asks for another. */
  scriptZoom: string | undefined;
  stopWatching: () => void = () => {};
  terminal = { quit: () => {}, redraw: () => {} };
  private readonly listeners = new Set<() => void>();
  private snapshot: Snapshot | null = null;
  private lastScene: Scene | null = null;

  constructor(
    readonly workspace: Workspace,
    readonly host: Host,
    /** What the flags set up, which a loaded script starts from too. */
    readonly setup: Setup,
    public view: View,
  ) {}

  get timeline() {
    return this.workspace.timeline;
  }

  get scene(): Scene {
    return this.getSnapshot().scene;
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  readonly getSnapshot = (): Snapshot => {
    this.snapshot ??= { ...this.pending, view: this.view, scene: this.currentScene() };
    return this.snapshot;
  };

  dispatch(action: ViewAction): void {
    this.view = reduce(this.view, action);
    this.changed();
  }

  set(change: Partial<Pending>): void {
    this.pending = { ...this.pending, ...change };
    this.changed();
  }

  notify(text: string, tone: Notice['tone'] = 'good'): void {
    this.dispatch({ type: 'noticed', notice: { text, tone } });
  }

  private changed(): void {
    this.snapshot = null;
    for (const listener of this.listeners) listener();
  }

  private currentScene(): Scene {
    const { timeline, view, lastScene: last } = this;
    const moment = this.pending.shown ?? timeline.moment;
    const { machine } = moment;
    const highlights = last?.moment === moment ? last.highlights : highlightsOf(moment.story);
    const panes = panesOf(machine);
    const [chosen, zoomed] = [view.focus, view.zoom].map((pane) => (pane && panes.includes(pane) ? pane : null));
    // Tabs follow the step until the user picks one.
    const follows = isTabbed(view.size) && view.cursor === null;
    const focus = view.mode === 'typing' ? null : (zoomed ?? (follows ? highlights.pane : (chosen ?? 'memory')));
    const cursor = focus === view.focus && focus !== null ? view.cursor : null;
    if (
      last?.moment === moment &&
      last.focus === focus &&
      last.cursor === cursor &&
      last.zoomed === zoomed &&
      last.modes === view.modes
    )
      return last;
    const scene = { timeline, moment, machine, highlights, focus, cursor, zoomed, modes: view.modes, selection: null };
    this.lastScene = focus && cursor ? { ...scene, selection: paneOf(focus).select?.(scene, cursor) ?? null } : scene;
    return this.lastScene;
  }
}
