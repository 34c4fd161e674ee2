// The nodes of a `PairTree`, all in one typed array. A node is the index of its first entry; its length
// lies just before that, and each further field of an entry lies `CAPACITY` on.

import { grown } from '../store/grown';
import { CAPACITY, CHILD, COUNT, LARGEST, MAJOR, MINOR, TAG, TOTAL } from './pair-fields';

const sizeOf = (isLeaf: boolean) => (isLeaf ? TAG : TOTAL) + CAPACITY;

export class PairNodes {
  cells = new Float64Array(0);
  private used = 0;
  private spareLeaves: number[] = [];
  private spareBranches: number[] = [];

  make(isLeaf: boolean): number {
    const spare = (isLeaf ? this.spareLeaves : this.spareBranches).pop();
    if (spare !== undefined) return spare;
    const node = this.used + 1;
    this.used = node + sizeOf(isLeaf);
    this.cells = grown(this.cells, this.used);
    return node;
  }

  /** Takes back a node that is empty. */
  release(node: number, isLeaf: boolean): void {
    (isLeaf ? this.spareLeaves : this.spareBranches).push(node);
  }

  /** Just past the node's last entry. */
  end(node: number): number {
    return node + (this.cells[node - 1] | 0);
  }

  child(entry: number): number {
    return this.cells[entry + CHILD] | 0;
  }

  /** The node's first entry that comes after this pair, or its end. */
  after(node: number, major: number, minor: number): number {
    const { cells } = this;
    const end = this.end(node);
    let entry = node;
    // Strides and then steps beat halving here, since the processor guesses these branches right.
    while (entry + 5 < end && cells[entry + 5] < major) entry += 6;
    while (entry < end && (cells[entry] < major || (cells[entry] === major && cells[entry + MINOR] <= minor))) entry++;
    return entry;
  }

  /** Makes room for an entry. */
  open(node: number, entry: number, isLeaf: boolean): void {
    const { cells } = this;
    const end = this.end(node);
    for (let field = 0; field < sizeOf(isLeaf); field += CAPACITY) {
      for (let at = end + field; at > entry + field; at--) cells[at] = cells[at - 1];
    }
    cells[node - 1]++;
  }

  close(node: number, entry: number, isLeaf: boolean): void {
    const { cells } = this;
    cells[node - 1]--;
    const end = this.end(node);
    for (let field = 0; field < sizeOf(isLeaf); field += CAPACITY) {
      for (let at = entry + field; at < end + field; at++) cells[at] = cells[at + 1];
    }
  }

  /** Moves the upper half of a full node to a new one. */
  split(node: number, isLeaf: boolean): number {
    const upper = this.make(isLeaf);
    const half = CAPACITY / 2;
    for (let field = 0; field < sizeOf(isLeaf); field += CAPACITY) {
      this.cells.copyWithin(upper + field, node + field + half, node + field + CAPACITY);
    }
    this.cells[node - 1] = half;
    this.cells[upper - 1] = half;
    return upper;
  }

  largest(node: number, isLeaf: boolean): number {
    const { cells } = this;
    const field = isLeaf ? MINOR : LARGEST;
    let largest = 0;
    for (let at = node + field, end = this.end(node) + field; at < end; at++) {
      if (cells[at] > largest) largest = cells[at];
    }
    return largest;
  }

  /** The sum of one field over the entries before `end`. */
  sum(node: number, end: number, field: number): number {
    let sum = 0;
    for (let entry = node; entry < end; entry++) sum += this.cells[entry + field];
    return sum;
  }

  /** Makes a branch's entry stand for this child. */
  describe(entry: number, child: number, isLeaf: boolean): void {
    const { cells } = this;
    const end = this.end(child);
    cells[entry + MAJOR] = cells[child + MAJOR];
    cells[entry + MINOR] = cells[child + MINOR];
    cells[entry + CHILD] = child;
    cells[entry + COUNT] = isLeaf ? end - child : this.sum(child, end, COUNT);
    cells[entry + LARGEST] = this.largest(child, isLeaf);
    cells[entry + TOTAL] = this.sum(child, end, isLeaf ? MINOR : TOTAL);
  }

  clone(): PairNodes {
    const copy = new PairNodes();
    copy.cells = this.cells.slice(0, this.used);
    copy.used = this.used;
    copy.spareLeaves = this.spareLeaves.slice();
    copy.spareBranches = this.spareBranches.slice();
    return copy;
  }
}
