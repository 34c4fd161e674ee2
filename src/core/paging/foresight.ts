import { Future, Progress } from '../replacement/future';
import type { PageRef } from './events';
import type { Pager } from './pager';
import { allows } from './protections';

const NOTHING: readonly number[] = [];

/** Tells OPT what is to come: the rest of a reference string or, in a comparison, of the whole run. */
export class Foresight {
  /** Whether any reference has come from a string. */
  hasSeenString = false;
  /** The string that is running under any policy, and the number of references before it. */
  private running: { readonly pages: readonly number[]; readonly start: number } | null = null;
  /** The string that OPT has been told of. */
  private pages = NOTHING;
  private inString = new Progress();
  /** The frames that have been given a next use from the string. */
  private foreseen = new Set<number>();

  constructor(private readonly pager: Pager) {}

  get knowsFuture(): boolean {
    return this.pager.host.wholeRun !== null || this.inString.position < this.pages.length;
  }

  get isInString(): boolean {
    return this.running !== null;
  }

  /** The next few pages of the running string, and how many are left in all. */
  upcoming(most: number): { pages: readonly number[]; count: number } {
    const { pages = NOTHING, start = 0 } = this.running ?? {};
    const next = this.pager.recent.count - start;
    return { pages: pages.slice(next, next + most), count: Math.max(0, pages.length - next) };
  }

  /** Declares that the running process's next reference is `pages[position]`. */
  expect(pages: readonly number[], position: number, writes: readonly boolean[]): void {
    this.tellOpt(pages, position, writes);
    this.running = { pages, start: this.pager.recent.count - position };
    this.hasSeenString = true;
  }

  private tellOpt(pages: readonly number[], position: number, writes: readonly boolean[]): void {
    const { frames, table, process, host } = this.pager;
    if (host.wholeRun || !frames.wantsFuture) return;
    if (pages === this.pages && position === this.inString.position) return;
    this.forgetString();
    this.pages = pages;
    const future = new Future();
    for (const [index, page] of pages.entries()) {
      if (allows(table.protections.of(page), writes[index] ?? false)) future.add(process, page);
      else future.skip();
    }
    this.inString = new Progress(future, position);
    for (const page of new Set(pages)) if (table.frameOf(page) >= 0) this.review(table.frameOf(page));
  }

  /** Whatever else happens in the middle of a string makes the rest of it doubtful. */
  forgetString(): void {
    this.running = null;
    if (this.pages === NOTHING) return;
    for (const frame of this.foreseen) this.pager.frames.foresee(0, frame, Infinity);
    this.foreseen.clear();
    this.pages = NOTHING;
    this.inString = new Progress();
  }

  /** Called once a reference has its frame, while the future is known. */
  advance(frame: number, page: number): void {
    const { frames, process, host } = this.pager;
    if (host.wholeRun?.pages.recording) {
      host.wholeRun.pages.record(process, page);
    } else {
      const nextUse = (host.wholeRun?.pages ?? this.inString).pass();
      if (frames.sharesAny) this.review(frame);
      else this.foresee(frame, nextUse);
    }
  }

  /** Called for a forbidden reference, which has a place in a string but none in the whole run. */
  skip(): void {
    if (this.pages !== NOTHING) this.inString.pass();
  }

  /** Works out a frame's next use afresh: the soonest by any of its pages, or by those that will stay in it. */
  review(frame: number, staying?: readonly PageRef[]): void {
    const { frames, host } = this.pager;
    if (!frames.wantsFuture || host.wholeRun?.pages.recording) return;
    const { future, position } = host.wholeRun?.pages ?? this.inString;
    const uses = (staying ?? frames.holdersOf(frame)).map(({ process, page }) =>
      future.useFrom(position, process, page),
    );
    this.foresee(
      frame,
      uses.reduce((soonest, use) => Math.min(soonest, use), Infinity),
    );
  }

  clone(pager: Pager): Foresight {
    const copy = new Foresight(pager);
    copy.hasSeenString = this.hasSeenString;
    copy.running = this.running;
    copy.pages = this.pages;
    copy.inString = this.inString.clone();
    copy.foreseen = new Set(this.foreseen);
    return copy;
  }

  private foresee(frame: number, nextUse: number): void {
    const { frames, host } = this.pager;
    frames.foresee((host.wholeRun?.pages ?? this.inString).position, frame, nextUse);
    if (this.pages !== NOTHING) this.foreseen.add(frame);
  }
}
