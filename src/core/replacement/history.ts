import { grown } from '../store/grown';

/** When each slot was filled and used. Kept under every policy, so that the policy can change. */
export class UseHistory {
  /** Fills and uses so far. */
  now = 0;
  /** Three numbers a slot, side by side for the sake of the real cache. */
  private cells = new Float64Array(0);

  reserve(slots: number): void {
    this.cells = grown(this.cells, 3 * slots);
  }

  filled(slot: number): void {
    const now = ++this.now;
    this.cells[3 * slot] = now;
    this.cells[3 * slot + 1] = now;
    this.cells[3 * slot + 2] = 1;
  }

  used(slot: number): void {
    this.cells[3 * slot + 1] = ++this.now;
    this.cells[3 * slot + 2]++;
  }

  filledAt(slot: number): number {
    return this.cells[3 * slot];
  }

  usedAt(slot: number): number {
    return this.cells[3 * slot + 1];
  }

  uses(slot: number): number {
    return this.cells[3 * slot + 2];
  }

  clone(): UseHistory {
    return this.copyUsesTo(new UseHistory());
  }

  protected copyUsesTo<Copy extends UseHistory>(copy: Copy): Copy {
    copy.now = this.now;
    copy.cells = this.cells.slice();
    return copy;
  }
}
