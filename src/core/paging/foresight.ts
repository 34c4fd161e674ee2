import { Future, type WholeRun } from '../replacement/future';
import { Opt } from '../replacement/opt';
import type { FramePool } from './frame-pool';
import type { PageTable } from './page-table';

/** Tells OPT what is to come: the rest of a reference string or, in a comparison, of the whole run. */
export class Foresight {
  wholeRun: WholeRun | null = null;
  private pages: readonly number[] = [];
  private future = new Future();
  private position = 0;
  /** The frames whose pages have been given a next use from `pages`. */
  private foreseen = new Set<number>();

  get knowsFuture(): boolean {
    return this.wholeRun !== null || this.position < this.pages.length;
  }

  /** Declares that the next reference is `pages[position]`. An empty string forgets the future. */
  expect(frames: FramePool, table: PageTable, pages: readonly number[], position: number): void {
    const { replacement } = frames;
    if (this.wholeRun || !(replacement instanceof Opt)) return;
    if (pages === this.pages && position === this.position) return;
    for (const frame of this.foreseen) replacement.foresee(frame, Infinity);
    this.foreseen.clear();
    this.pages = pages;
    this.position = position;
    this.future = new Future();
    for (const page of pages) this.future.add(0, page);
    for (let later = pages.length - 1; later >= position; later--) {
      const frame = table.frames.get(pages[later]);
      if (frame >= 0) this.foresee(replacement, frame, later);
    }
    replacement.now = position;
  }

  /** Called once a reference has its frame. */
  advance(frames: FramePool, frame: number, process: number, page: number): void {
    const { replacement } = frames;
    const { wholeRun } = this;
    if (wholeRun?.recording) wholeRun.pages.record(process, page);
    else if (replacement instanceof Opt && wholeRun) {
      replacement.foresee(frame, wholeRun.pages.pass());
      replacement.now = wholeRun.pages.position;
    } else if (replacement instanceof Opt && this.knowsFuture) {
      this.foresee(replacement, frame, this.future.nextUse(this.position++));
      replacement.now = this.position;
    }
  }

  clone(): Foresight {
    const copy = Object.assign(new Foresight(), this);
    copy.foreseen = new Set(this.foreseen);
    return copy;
  }

  private foresee(replacement: Opt, frame: number, position: number): void {
    replacement.foresee(frame, position);
    this.foreseen.add(frame);
  }
}
