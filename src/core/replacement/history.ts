import { grown } from '../store/grown';

export function noteFill(cells: Float64Array, slot: number, now: number): void {
  const at = Math.imul(slot, 3);
  cells[at] = now;
  cells[(at + 1) | 0] = now;
  cells[(at + 2) | 0] = 1;
}

export function noteUse(cells: Float64Array, slot: number, now: number): void {
  const at = Math.imul(slot, 3);
  cells[(at + 1) | 0] = now;
  cells[(at + 2) | 0]++;
}

/** When each slot was filled and used. Kept under every policy, so that the policy can change. */
export class UseHistory {
  /** Fills and uses so far. */
  now = 0;
  /** Three numbers a slot, side by side for the sake of the real cache. */
  cells = new Float64Array(0);

  reserve(slots: number): void {
    this.cells = grown(this.cells, 3 * slots);
  }

  filled(slot: number): void {
    noteFill(this.cells, slot, ++this.now);
  }

  used(slot: number): void {
    noteUse(this.cells, slot, ++this.now);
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
