import { grown } from '../store/grown';
import { NumberMap } from '../store/number-map';
import { UseHistory } from './history';

/**
 * What a paging policy may know of the frames. A frame gets its slot on first use, so that a page given a
 * frame near the end of a large memory costs no more than any other. Without such pages, slot = frame.
 */
export class FrameHistory extends UseHistory {
  slotCount = 0;
  /** The frames below this are their own slots. */
  private inOrder = 0;
  private scattered = new NumberMap();
  private frames = new Int32Array(0);
  private dirty = new Uint8Array(0);

  /** -1 for a frame that was never used. */
  slotOf(frame: number): number {
    return frame < this.inOrder ? frame : this.scattered.get(frame) | 0;
  }

  frameOf(slot: number): number {
    return this.frames[slot];
  }

  addSlot(frame: number): number {
    const slot = this.slotCount++;
    if (frame === slot && slot === this.inOrder) this.inOrder++;
    else this.scattered.set(frame, slot);
    this.reserve(this.slotCount);
    this.frames = grown(this.frames, this.slotCount);
    this.dirty = grown(this.dirty, this.slotCount);
    this.frames[slot] = frame;
    return slot;
  }

  /** Every frame that has a slot, ascending. */
  usedFrames(): Int32Array {
    const frames = this.frames.slice(0, this.slotCount);
    return this.inOrder === this.slotCount ? frames : frames.sort();
  }

  isDirty(slot: number): boolean {
    return this.dirty[slot] === 1;
  }

  setDirty(slot: number, dirty: boolean): void {
    this.dirty[slot] = dirty ? 1 : 0;
  }

  override clone(): FrameHistory {
    const copy = this.copyUsesTo(new FrameHistory());
    copy.slotCount = this.slotCount;
    copy.inOrder = this.inOrder;
    copy.scattered = this.scattered.clone();
    copy.frames = this.frames.slice();
    copy.dirty = this.dirty.slice();
    return copy;
  }
}
