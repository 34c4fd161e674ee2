// The dashboard's state outside React: the workspace, the view, and whatever is waiting for the user.

import type { Setup } from '../../timeline/setup';
import type { Workspace } from '../../timeline/workspace';
import type { Host } from '../hosts/host';
import { History } from '../input/history';
import { scriptAsk } from '../layout/asked-panes';
import type { Scene } from './scene';
import { sceneOf } from './scene-of';
import type { Pending, Snapshot } from './snapshot';
import { type Notice, reduce, type View, type ViewAction } from './view';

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
  terminal: { quit(): void; redraw(): void; suspend?(): void } = { quit: () => {}, redraw: () => {} };
  private readonly listeners = new Set<() => void>();
  private snapshot: Snapshot | null = null;
  private drawn: Snapshot | null = null;
  private onDrawn = () => {};
  private paneSource: unknown;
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
    if (this.snapshot) return this.snapshot;
    this.followScriptPanes();
    // Once the step that was left has been passed, going back again is no jump.
    if (this.timeline.position > (this.view.left?.step ?? Infinity))
      this.view = reduce(this.view, { type: 'left', from: null });
    this.lastScene = sceneOf(this.timeline, this.pending, this.view, this.lastScene);
    this.snapshot = { ...this.pending, view: this.view, scene: this.lastScene };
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

  /** The panes that typed commands have brought back wait for the next command that touches them. */
  forgetTouchedPanes(): void {
    if (this.lastScene) this.lastScene = { ...this.lastScene, touched: [] };
    this.changed();
  }

  /** Whether the tree shows the present state, and listens to keys with it. */
  get isDrawn(): boolean {
    return this.drawn === this.getSnapshot();
  }

  markDrawn(snapshot: Snapshot): void {
    this.drawn = snapshot;
    this.onDrawn();
  }

  nextDrawing(): Promise<void> {
    return new Promise((resolve) => {
      this.onDrawn = resolve;
    });
  }

  /** The user's choice of panes holds until another lesson, or another `#panes`. */
  private followScriptPanes(): void {
    const source = scriptAsk(this.timeline) ?? this.timeline.script?.name;
    if (source !== this.paneSource) this.view = reduce(this.view, { type: 'asked', panes: null });
    this.paneSource = source;
  }

  private changed(): void {
    this.snapshot = null;
    for (const listener of this.listeners) listener();
  }
}
