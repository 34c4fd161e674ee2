import { Clock } from '../replacement/clock';
import { UseHistory } from '../replacement/history';
import { actsAlike, adopt, type Policy, type Replacement } from '../replacement/policy';
import { grown } from '../store/grown';
import type { ResidentPage } from './events';

export interface Frame extends ResidentPage {
  readonly dirty: boolean;
  readonly referenced: boolean;
  readonly uses: number;
}

/** Physical memory: which page each frame holds, and the policy that picks victims among them. */
export class FramePool {
  /** Frames fill from 0 up and are never given back, so this is also the lowest free frame. */
  filled = 0;
  replacement: Replacement;
  private history = new UseHistory();
  private pages = new Float64Array(0);
  /** 0 between a page's eviction and the next one's arrival. */
  private processes = new Float64Array(0);
  private dirty = new Uint8Array(0);

  constructor(
    readonly count: number,
    private policy: Policy,
    private seed: number,
  ) {
    this.replacement = policy.create({ ways: count, seed, history: this.history });
  }

  /** Null under any policy but clock. */
  get hand(): number | null {
    return this.replacement instanceof Clock ? this.replacement.hand : null;
  }

  /** The frame that a fault would take from its page; -1 if one is free or chance decides. */
  get nextVictim(): number {
    const victim = this.filled === this.count ? this.replacement.nextVictim(0) : -1;
    return this.at(victim) === null ? -1 : victim;
  }

  at(frame: number): Frame | null {
    if (frame < 0 || frame >= this.filled || this.processes[frame] === 0) return null;
    return {
      process: this.processes[frame],
      page: this.pages[frame],
      frame,
      dirty: this.dirty[frame] === 1,
      referenced: !(this.replacement instanceof Clock) || this.replacement.isReferenced(frame),
      uses: this.history.uses(frame),
    };
  }

  /** Every resident page, in frame order. */
  resident(): Frame[] {
    return Array.from({ length: this.filled }, (_, frame) => this.at(frame)).filter((frame) => frame !== null);
  }

  load(frame: number, process: number, page: number): void {
    if (frame === this.filled) this.reserve(++this.filled);
    this.processes[frame] = process;
    this.pages[frame] = page;
    this.history.filled(frame);
    this.replacement.filled(0, frame);
  }

  use(frame: number): void {
    this.history.used(frame);
    this.replacement.used(0, frame);
  }

  markDirty(frame: number): void {
    this.dirty[frame] = 1;
  }

  vacate(frame: number): void {
    this.replacement.dropped(0, frame);
    this.processes[frame] = 0;
    this.dirty[frame] = 0;
  }

  /** Changes the policy and keeps the pages. */
  setPolicy(policy: Policy, seed: number): void {
    const unchanged = actsAlike(policy, seed, this.policy, this.seed);
    this.seed = seed;
    if (unchanged) return;
    this.policy = policy;
    this.replacement = policy.create({ ways: this.count, seed, history: this.history });
    this.reserve(this.filled);
    adopt(policy, this.replacement, this.history, 0, [...Array(this.filled).keys()]);
  }

  clone(): FramePool {
    const copy = new FramePool(this.count, this.policy, this.seed);
    copy.filled = this.filled;
    copy.history = this.history.clone();
    copy.replacement = this.replacement.clone(copy.history);
    copy.pages = this.pages.slice();
    copy.processes = this.processes.slice();
    copy.dirty = this.dirty.slice();
    return copy;
  }

  private reserve(frames: number): void {
    this.pages = grown(this.pages, frames);
    this.processes = grown(this.processes, frames);
    this.dirty = grown(this.dirty, frames);
    this.history.reserve(frames);
    this.replacement.reserve(frames);
  }
}
