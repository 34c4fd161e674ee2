import { Aging } from '../replacement/aging';
import { Clock } from '../replacement/clock';
import { FrameHistory } from '../replacement/frame-history';
import { Opt } from '../replacement/opt';
import { actsAlike, adopt, type Policy, type Replacement } from '../replacement/policy';
import { grown } from '../store/grown';
import { sortedByNumber } from '../store/sorted-map';
import type { PageRef, ResidentPage } from './events';

/** A frame in use. Its `process` and `page` are the first of its holders. */
export interface Frame extends ResidentPage {
  /** The pages in it, by process and then by page. */
  readonly holders: readonly PageRef[];
  readonly dirty: boolean;
  /** Always true under a policy that never clears the bit. */
  readonly referenced: boolean;
  readonly uses: number;
  /** Null under any policy but aging. */
  readonly age: number | null;
}

export const isSamePage = (one: PageRef, other: PageRef) => one.process === other.process && one.page === other.page;

/** Physical memory: which pages each frame holds, and the policy that picks victims among the frames. */
export class FramePool {
  inUse = 0;
  private history = new FrameHistory();
  private replacement: Replacement<FrameHistory>;
  /** Per slot, its first holder. A process of 0 marks a free frame. */
  private processes = new Float64Array(0);
  private pages = new Float64Array(0);
  /** By frame, the holders of those that have several. The lists are never changed in place. */
  private shared = sortedByNumber<readonly PageRef[]>();
  /** Every frame below this has been used, and is in `freed` if it is free. */
  private untouched = 0;
  private freed = sortedByNumber<true>();

  constructor(
    readonly count: number,
    private policy: Policy<FrameHistory>,
    private seed: number,
  ) {
    this.replacement = policy.create({ ways: count, seed, history: this.history });
  }

  /** Null under a policy that is no clock. */
  get hand(): number | null {
    return this.replacement instanceof Clock ? this.replacement.hand : null;
  }

  get ages(): boolean {
    return this.replacement instanceof Aging;
  }

  get wantsFuture(): boolean {
    return this.replacement instanceof Opt;
  }

  get sharesAny(): boolean {
    return this.shared.size > 0;
  }

  /** The frame that a fault would take from its page; -1 if one is free or chance decides. */
  get nextVictim(): number {
    const slot = this.inUse === this.count ? this.replacement.nextVictim(0) : -1;
    return slot < 0 ? -1 : this.history.frameOf(slot);
  }

  /** -1 when every frame is in use. */
  lowestFree(): number {
    if (this.inUse === this.count) return -1;
    while (this.history.slotOf(this.untouched) >= 0) this.untouched++;
    return Math.min(this.untouched, this.freed.minKey() ?? Infinity);
  }

  /** Chooses among all the frames, and may move a hand or draw a number in doing so. */
  chooseVictim(): number {
    return this.history.frameOf(this.replacement.victim(0));
  }

  whyChosen(frame: number): string {
    return this.replacement.reason(this.history.slotOf(frame));
  }

  holdersOf(frame: number): readonly PageRef[] {
    const slot = frame < 0 ? -1 : this.history.slotOf(frame);
    if (slot < 0 || this.processes[slot] === 0) return [];
    return (this.sharesAny && this.shared.get(frame)) || [{ process: this.processes[slot], page: this.pages[slot] }];
  }

  isDirty(frame: number): boolean {
    return this.history.isDirty(this.history.slotOf(frame));
  }

  at(frame: number): Frame | null {
    const holders = this.holdersOf(frame);
    if (holders.length === 0) return null;
    const { replacement, history } = this;
    const slot = history.slotOf(frame);
    return {
      ...holders[0],
      frame,
      holders,
      dirty: history.isDirty(slot),
      referenced: replacement instanceof Clock || replacement instanceof Aging ? replacement.isReferenced(slot) : true,
      uses: history.uses(slot),
      age: replacement instanceof Aging ? replacement.ageOf(slot) : null,
    };
  }

  resident(): Frame[] {
    return [...this];
  }

  /** The frames in use, ascending. */
  *[Symbol.iterator](): Generator<Frame> {
    for (const number of this.history.usedFrames()) {
      const frame = this.at(number);
      if (frame) yield frame;
    }
  }

  /** The frame must be free. */
  load(frame: number, process: number, page: number): void {
    let slot = this.history.slotOf(frame);
    if (slot < 0) slot = this.addSlot(frame);
    else if (this.freed.size > 0) this.freed.delete(frame);
    this.processes[slot] = process;
    this.pages[slot] = page;
    this.inUse++;
    this.history.filled(slot);
    this.replacement.filled(0, slot);
  }

  /** Makes a frame in use count as loaded just now. */
  reload(frame: number): void {
    const slot = this.history.slotOf(frame);
    this.replacement.dropped(0, slot);
    this.history.filled(slot);
    this.replacement.filled(0, slot);
  }

  use(frame: number): void {
    const slot = this.history.slotOf(frame);
    this.history.used(slot);
    this.replacement.used(0, slot);
  }

  setDirty(frame: number, dirty: boolean): void {
    this.history.setDirty(this.history.slotOf(frame), dirty);
  }

  /** Adds a holder to a frame in use. */
  share(frame: number, holder: PageRef): void {
    const holders = [...this.holdersOf(frame), holder];
    this.setHolders(
      frame,
      holders.sort((one, other) => one.process - other.process || one.page - other.page),
    );
  }

  /** Takes one holder away, and says whether that freed the frame. */
  release(frame: number, holder: PageRef): boolean {
    const others = this.holdersOf(frame).filter((other) => !isSamePage(other, holder));
    if (others.length > 0) {
      this.setHolders(frame, others);
      return false;
    }
    this.vacate(frame);
    this.freed.set(frame, true);
    return true;
  }

  /** Takes every holder away. The caller loads the frame next, so it is not listed as free. */
  vacate(frame: number): void {
    const slot = this.history.slotOf(frame);
    this.replacement.dropped(0, slot);
    this.processes[slot] = 0;
    this.history.setDirty(slot, false);
    if (this.sharesAny) this.shared.delete(frame);
    this.inUse--;
  }

  /** Tells OPT where the run stands, and when a frame is next used: Infinity for never. */
  foresee(now: number, frame: number, nextUse: number): void {
    if (!(this.replacement instanceof Opt)) return;
    const slot = this.history.slotOf(frame);
    this.replacement.now = now;
    if (this.processes[slot] !== 0) this.replacement.foresee(slot, nextUse);
  }

  tick(): void {
    if (this.replacement instanceof Aging) this.replacement.tick();
  }

  /** Changes the policy and keeps the pages. */
  setPolicy(policy: Policy<FrameHistory>, seed: number): void {
    const unchanged = actsAlike(policy, seed, this.policy, this.seed);
    this.seed = seed;
    if (unchanged) return;
    const { history } = this;
    this.policy = policy;
    this.replacement = policy.create({ ways: this.count, seed, history });
    this.replacement.reserve(history.slotCount);
    const filled = [...Array(history.slotCount).keys()].filter((slot) => this.processes[slot] !== 0);
    adopt(policy, this.replacement, history, 0, filled);
  }

  clone(): FramePool {
    const copy = new FramePool(this.count, this.policy, this.seed);
    copy.inUse = this.inUse;
    copy.history = this.history.clone();
    copy.replacement = this.replacement.clone(copy.history);
    copy.processes = this.processes.slice();
    copy.pages = this.pages.slice();
    copy.shared = this.shared.clone();
    copy.untouched = this.untouched;
    copy.freed = this.freed.clone();
    return copy;
  }

  private setHolders(frame: number, holders: readonly PageRef[]): void {
    const slot = this.history.slotOf(frame);
    this.processes[slot] = holders[0].process;
    this.pages[slot] = holders[0].page;
    if (holders.length > 1) this.shared.set(frame, holders);
    else this.shared.delete(frame);
  }

  private addSlot(frame: number): number {
    const slot = this.history.addSlot(frame);
    this.processes = grown(this.processes, slot + 1);
    this.pages = grown(this.pages, slot + 1);
    this.replacement.reserve(slot + 1);
    return slot;
  }
}
