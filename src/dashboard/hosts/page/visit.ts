// One visit to a shared page: the dashboard with its address, its files and its kept work. It knows no DOM.

import { Refusal } from '../../../core/refusal';
import { twinIn } from '../../../timeline/setup';
import { Workspace } from '../../../timeline/workspace';
import type { Watcher } from '../../../traces/run';
import { arrive } from '../../actions/arrive';
import { attempt, runJob, whenIdle } from '../../actions/jobs';
import { loadFile, open, openDemo, showPicker } from '../../actions/opening';
import { replay } from '../../actions/resuming';
import { goTo, stepNamed } from '../../actions/stepping';
import type { Size } from '../../drawing/line';
import { PALETTES, type Palette, THEME_NAMES } from '../../drawing/themes';
import { Store } from '../../state/store';
import { startingView } from '../../state/view';
import { type Mounted, mount } from '../mount';
import { addressOf, placeAt } from './address';
import type { Cargo, Lesson } from './cargo';
import { baseName, unpacked } from './files';
import { createPageHost, lessonOf, readLesson } from './host';
import { KeptWork, type Shelf } from './keeping';

export interface Browser {
  size(): Size;
  /** Writes to the terminal. */
  send(text: string): void;
  download(name: string, text: string): void;
  showAddress(hash: string): void;
  showPalette(palette: Palette | null): void;
  onError(error: unknown): void;
  readonly shelf: Shelf;
}

/** A paste makes an edit of each line, and they are written down together. */
const KEEP_AFTER_MS = 200;

const NOT_KEPT = 'This browser will not keep your work over a reload; save FILE downloads it.';

const isSame = (one: Lesson | null, other: Lesson | null) => one?.kind === other?.kind && one?.name === other?.name;

export class Visit {
  readonly dashboard: Mounted;
  readonly work: KeptWork;
  private readonly store: Store;
  private readonly files: Map<string, Uint8Array>;
  private keepingSoon: ReturnType<typeof setTimeout> | undefined;
  private hasWarned = false;
  private shown: { address?: string; theme?: string } = {};

  constructor(
    private readonly cargo: Cargo,
    private readonly browser: Browser,
  ) {
    this.files = unpacked(cargo.files);
    this.work = new KeptWork(browser.shelf);
    const host = createPageHost(this.files, cargo.demos, (file, text) => {
      browser.download(baseName(file), text);
      this.add(baseName(file), Buffer.from(text));
    });
    const workspace = new Workspace(host.openFile);
    this.store = new Store(workspace, host, cargo.setup, startingView(browser.size(), { ...cargo.look, isPage: true }));
    const quit = () => this.store.notify('To leave, close this tab.', 'warn');
    this.dashboard = mount(this.store, { ...browser, quit });
    this.showTheme();
  }

  /** Brings back the kept work, and then goes where the address says if that is somewhere else. */
  async begin(hash: string): Promise<void> {
    const { store, cargo, work } = this;
    const left = work.restore();
    for (const [path, bytes] of work.files) this.files.set(path, bytes);
    const theme = THEME_NAMES.find((name) => name === left?.theme);
    if (theme) store.dispatch({ type: 'themed', theme });
    const problem = await replay(store, work.edits);
    store.workspace.onEdit = (edit) => {
      work.note(edit);
      this.keepSoon();
    };
    if (!left && !twinIn(cargo.setup)) await store.workspace.apply({ edit: 'open', setup: cargo.setup, script: null });
    arrive(store);
    if (left?.edition === cargo.edition && ['', `#${left.address}`].includes(hash))
      store.notify('Your work is as you left it. Start over forgets it.');
    else await this.follow(hash, true);
    if (problem) store.notify(problem, 'bad');
    store.subscribe(() => this.showState());
    this.showState();
  }

  /** Goes to the lesson and the step that the address names. */
  async follow(hash: string, afresh = false): Promise<void> {
    const { store, cargo } = this;
    const { lesson: named, step } = placeAt(hash);
    const lesson = named ?? cargo.lesson;
    const isOpen = () => isSame(lesson, lessonOf(store.timeline.script));
    await whenIdle(store);
    // On a detour the steps have other numbers, and opening again sets the typed ones aside.
    if (afresh || !isOpen() || store.timeline.detourStart !== null) await this.openLesson(lesson);
    if (!lesson || !isOpen() || step === null || step === `${store.timeline.position}`) return;
    const { notice } = store.view;
    const keepNotice = () => notice?.tone === 'warn' && store.notify(notice.text, notice.tone);
    attempt(store, () => goTo(store, stepNamed(store, step), keepNotice));
    await whenIdle(store);
  }

  openDemo(name: string): void {
    attempt(this.store, () => openDemo(this.store, name));
  }

  /** Of several files, a script is opened before a program, and that before a trace; the rest wait to be named. */
  openFiles(files: ReadonlyArray<{ readonly name: string; readonly bytes: ArrayBuffer | null }>): void {
    attempt(this.store, () => {
      for (const { name, bytes } of files) {
        if (!bytes) throw new Refusal(`${name} cannot be read; if it is a folder, drop the files in it.`);
        this.add(name, new Uint8Array(bytes));
      }
      const names = files.map(({ name }) => name);
      const [first] = [/\.mem$/i, /\.c$/i, /./].flatMap((kind) => names.filter((name) => kind.test(name)));
      if (first !== undefined) loadFile(this.store, first);
    });
  }

  /** Writes down what is still waiting to be, as when the page is about to go. */
  keepNow(): void {
    if (this.keepingSoon === undefined) return;
    clearTimeout(this.keepingSoon);
    this.keepingSoon = undefined;
    const { store, cargo, address } = this;
    if (this.work.keep({ edition: cargo.edition, address, theme: store.view.theme }) || this.hasWarned) return;
    this.hasWarned = true;
    store.notify(NOT_KEPT, 'warn');
  }

  private keepSoon(): void {
    this.keepingSoon ??= setTimeout(() => this.keepNow(), KEEP_AFTER_MS);
  }

  private add(path: string, bytes: Uint8Array): void {
    this.files.set(path, bytes);
    this.work.files.set(path, bytes);
    this.keepSoon();
  }

  private async openLesson(lesson: Lesson | null): Promise<void> {
    const { store, cargo } = this;
    if (!lesson) return showPicker(store);
    // As in the terminal, the flags hold for the lesson that they came with, and not for another demo.
    const setup = lesson.kind === 'file' || isSame(lesson, cargo.lesson) ? cargo.setup : [];
    const start = async (watcher: Watcher) => readLesson(store.host, lesson, { setup, watcher });
    runJob(store, { label: lesson.name, start, done: (script) => open(store, script, setup) });
    await whenIdle(store);
  }

  private get address(): string {
    const { script, position, detourStart } = this.store.timeline;
    const lesson = lessonOf(script);
    if (!lesson) return '';
    return addressOf({ lesson: isSame(lesson, this.cargo.lesson) ? null : lesson, step: `${detourStart ?? position}` });
  }

  private showState(): void {
    const { address } = this;
    if (address !== this.shown.address) this.browser.showAddress(address);
    this.shown.address = address;
    this.showTheme();
  }

  private showTheme(): void {
    const { theme } = this.store.view;
    if (theme === this.shown.theme) return;
    if (this.shown.theme) this.keepSoon();
    this.shown.theme = theme;
    this.browser.showPalette(PALETTES[theme]);
  }
}
