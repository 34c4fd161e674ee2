import { grown } from '../store/grown';
import type { Policy, Replacement } from './policy';

/** Second chance over a single row of frames. */
export class Clock implements Replacement {
  hand = 0;
  private referenced = new Uint8Array(0);
  /** How many bits the hand cleared on its way to the last victim. */
  private cleared = 0;

  constructor(private readonly frames: number) {}

  isReferenced(frame: number): boolean {
    return this.referenced[frame] === 1;
  }

  reserve(slots: number): void {
    this.referenced = grown(this.referenced, slots);
  }

  filled(_row: number, frame: number): void {
    this.referenced[frame] = 1;
  }

  used(_row: number, frame: number): void {
    this.referenced[frame] = 1;
  }

  dropped(_row: number, frame: number): void {
    this.hand = (frame + 1) % this.frames;
  }

  /** Leaves the hand on the victim; it moves past when the page is dropped. */
  victim(): number {
    for (this.cleared = 0; this.referenced[this.hand] === 1; this.cleared++) {
      this.referenced[this.hand] = 0;
      this.hand = (this.hand + 1) % this.frames;
    }
    return this.hand;
  }

  nextVictim(): number {
    const ahead = this.referenced.subarray(0, this.frames).indexOf(0, this.hand);
    const behind = ahead < 0 ? this.referenced.subarray(0, this.hand).indexOf(0) : ahead;
    return behind < 0 ? this.hand : behind;
  }

  reason(frame: number): string {
    if (this.cleared === 0) return 'its R bit was clear under the hand';
    if (this.cleared === this.frames) return 'the hand cleared every R bit and came round to it';
    const first = (frame - this.cleared + this.frames) % this.frames;
    const spared = this.cleared === 1 ? `frame ${first}` : `${this.cleared} frames from frame ${first}`;
    return `R clear, after a second chance for ${spared}`;
  }

  inVictimOrder(_row: number, frames: number[]): number[] {
    const turn = (frame: number) =>
      this.referenced[frame] * this.frames + ((frame - this.hand + this.frames) % this.frames);
    return frames.sort((one, other) => turn(one) - turn(other));
  }

  clone(): Clock {
    const copy = new Clock(this.frames);
    copy.hand = this.hand;
    copy.referenced = this.referenced.slice();
    copy.cleared = this.cleared;
    return copy;
  }
}

export const clock: Policy = { adoptsBy: 'filledAt', create: ({ ways }) => new Clock(ways) };
