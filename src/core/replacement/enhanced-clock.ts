import { Clock } from './clock';
import type { FrameHistory } from './frame-history';
import type { Policy } from './policy';

/** Stands in `referenced` for a frame that is neither referenced nor dirty. Only a use, which ends that, can dirty it. */
const IDLE = 2;

/** A clock that would rather take a clean frame, which need not be written to disk. */
class EnhancedClock extends Clock {
  /** Counted so that a turn which would find none need not be made. */
  private idle = 0;

  override used(row: number, slot: number): void {
    this.wake(slot);
    super.used(row, slot);
  }

  override dropped(row: number, slot: number): void {
    this.wake(slot);
    super.dropped(row, slot);
  }

  override victim(): number {
    this.cleared = 0;
    while (!this.findIdle() && !this.findUnreferenced());
    this.hasChosen = true;
    return this.slotAhead(0);
  }

  override reason(slot: number): string {
    const isDirty = this.history.isDirty(slot);
    if (this.cleared === this.frames) {
      return `every R bit was set and is now cleared, and ${isDirty ? 'no frame is clean' : 'it is the first clean one'}`;
    }
    return isDirty ? 'no frame has R and D both clear, and it is the first with R clear' : 'its R and D bits are clear';
  }

  protected override rank(slot: number): number {
    return (this.isReferenced(slot) ? 2 : 0) + (this.history.isDirty(slot) ? 1 : 0);
  }

  private findIdle(): boolean {
    if (this.idle === 0) return false;
    while (this.referenced[this.slotAhead(0)] !== IDLE) this.moveHand();
    return true;
  }

  /** One turn at most, which clears the reference bits that it passes. */
  private findUnreferenced(): boolean {
    for (let passed = 0; passed < this.frames; passed++) {
      const slot = this.slotAhead(0);
      if (!this.isReferenced(slot)) return true;
      this.referenced[slot] = this.history.isDirty(slot) ? 0 : IDLE;
      if (this.referenced[slot] === IDLE) this.idle++;
      this.cleared++;
      this.moveHand();
    }
    return false;
  }

  private wake(slot: number): void {
    if (this.referenced[slot] === IDLE) this.idle--;
    this.referenced[slot] = 0;
  }
}

export const enhancedClock: Policy<FrameHistory> = {
  adoptsBy: 'filledAt',
  create: ({ ways, history }) => new EnhancedClock(ways, history),
};
