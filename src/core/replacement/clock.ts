import { grown } from '../store/grown';
import type { FrameHistory } from './frame-history';
import type { Policy, Replacement } from './policy';

/** Second chance over a single row of frames. */
export class Clock implements Replacement<FrameHistory> {
  /** A frame's number. */
  hand = 0;
  protected referenced = new Uint8Array(0);
  /** How many bits the hand cleared on its way to the last victim. */
  protected cleared = 0;
  /** Whether the hand stands on a victim that has yet to leave. */
  protected hasChosen = false;

  constructor(
    protected readonly frames: number,
    protected readonly history: FrameHistory,
  ) {}

  isReferenced(slot: number): boolean {
    return this.referenced[slot] === 1;
  }

  reserve(slots: number): void {
    this.referenced = grown(this.referenced, slots);
  }

  filled(_row: number, slot: number): void {
    this.referenced[slot] = 1;
  }

  used(_row: number, slot: number): void {
    this.referenced[slot] = 1;
  }

  dropped(_row: number, _slot: number): void {
    if (this.hasChosen) this.moveHand();
    this.hasChosen = false;
  }

  /** Leaves the hand on the victim; it moves past when the page is dropped. */
  victim(): number {
    for (this.cleared = 0; this.referenced[this.slotAhead(0)] === 1; this.cleared++) {
      this.referenced[this.slotAhead(0)] = 0;
      this.moveHand();
    }
    this.hasChosen = true;
    return this.slotAhead(0);
  }

  nextVictim(): number {
    let best = this.slotAhead(0);
    for (let ahead = 1; ahead < this.frames && this.rank(best) > 0; ahead++) {
      if (this.rank(this.slotAhead(ahead)) < this.rank(best)) best = this.slotAhead(ahead);
    }
    return best;
  }

  reason(_slot: number): string {
    if (this.cleared === 0) return 'its R bit was clear under the hand';
    if (this.cleared === this.frames) return 'the hand cleared every R bit and came round to it';
    const first = (this.hand - this.cleared + this.frames) % this.frames;
    const spared = this.cleared === 1 ? `frame ${first}` : `${this.cleared} frames from frame ${first}`;
    return `R clear, after a second chance for ${spared}`;
  }

  inVictimOrder(_row: number, slots: number[]): number[] {
    const ahead = (slot: number) => (this.history.frameOf(slot) - this.hand + this.frames) % this.frames;
    return slots.sort((one, other) => this.rank(one) - this.rank(other) || ahead(one) - ahead(other));
  }

  clone(history: FrameHistory): Clock {
    const copy = new (this.constructor as typeof Clock)(this.frames, history);
    return Object.assign(copy, this, { history, referenced: this.referenced.slice() });
  }

  /** The victim is the first frame of the lowest rank, going round from the hand. */
  protected rank(slot: number): number {
    return this.referenced[slot];
  }

  protected slotAhead(frames: number): number {
    return this.history.slotOf((this.hand + frames) % this.frames);
  }

  protected moveHand(frames = 1): void {
    this.hand = (this.hand + frames) % this.frames;
  }
}

export const clock: Policy<FrameHistory> = {
  adoptsBy: 'filledAt',
  create: ({ ways, history }) => new Clock(ways, history),
};
