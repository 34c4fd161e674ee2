import { endOf, type Range } from '../numbers';
import type { Block } from './block';

const CAPACITY = 64;
const [START, SIZE, REQUESTED, ID, FIELDS] = [0, 1, 2, 3, 4];

/** cells: │ start size requested id │ start size requested id │ … in order of start. */
interface Leaf {
  readonly cells: Float64Array;
  length: number;
  /** Null while no block here has had a name. */
  names: Array<string | undefined> | null;
  /** The one table that may write to it. */
  readonly owner: symbol;
}

/** The last of `length` ascending values that is at most `key`, or -1. */
function lastAtMost(values: ArrayLike<number>, length: number, stride: number, key: number): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle * stride] <= key) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * A heap's live blocks in address order. They lie in typed arrays, so that a million of them burden no
 * garbage collector, and copies share each leaf until one of them writes to it.
 */
export class BlockTable {
  count = 0;
  private leaves: Leaf[] = [];
  /** By leaf, the start of its first block. */
  private firsts: number[] = [];
  private owner = Symbol();

  constructor(readonly header: number) {}

  startingAt(start: number): Block | null {
    const block = this.atOrBefore(start);
    return block?.start === start ? block : null;
  }

  /** The last block that starts at or before this address. */
  atOrBefore(address: number): Block | null {
    const leaf = this.leaves[this.leafOf(address)];
    const row = leaf ? lastAtMost(leaf.cells, leaf.length, FIELDS, address) : -1;
    return row < 0 ? null : this.blockOf(leaf, row);
  }

  /** The blocks that end after this address, in order. */
  *values(from = 0): Generator<Block, void> {
    for (let index = this.leafOf(from); index < this.leaves.length; index++) {
      const leaf = this.leaves[index];
      for (let row = Math.max(0, lastAtMost(leaf.cells, leaf.length, FIELDS, from)); row < leaf.length; row++) {
        const block = this.blockOf(leaf, row);
        if (block.start + block.size > from) yield block;
      }
    }
  }

  over(range: Range, most: number): Block[] {
    const found: Block[] = [];
    for (const block of this.values(range.address)) {
      if (block.start >= endOf(range) || found.length >= most) break;
      found.push(block);
    }
    return found;
  }

  countBelow(address: number): number {
    const index = this.leafOf(address);
    const leaf = this.leaves[index];
    const inLeaf = leaf ? lastAtMost(leaf.cells, leaf.length, FIELDS, address - 1) + 1 : 0;
    return this.leaves.slice(0, index).reduce((sum, { length }) => sum + length, inLeaf);
  }

  add({ start, size, requested, id, name }: Block): void {
    if (this.leaves.length === 0) this.insertLeaf(0, start);
    let index = this.leafOf(start);
    if (this.leaves[index].length === CAPACITY) {
      this.split(index, start);
      index = this.leafOf(start);
    }
    const leaf = this.writable(index);
    const { cells } = leaf;
    const row = lastAtMost(cells, leaf.length, FIELDS, start) + 1;
    const at = row * FIELDS;
    if (row < leaf.length) cells.copyWithin(at + FIELDS, at, leaf.length * FIELDS);
    cells[at + START] = start;
    cells[at + SIZE] = size;
    cells[at + REQUESTED] = requested;
    cells[at + ID] = id;
    if (name !== undefined) leaf.names ??= new Array(leaf.length).fill(undefined);
    leaf.names?.splice(row, 0, name);
    leaf.length++;
    this.firsts[index] = cells[START];
    this.count++;
  }

  remove({ start }: Block): void {
    const index = this.leafOf(start);
    const leaf = this.writable(index);
    const row = lastAtMost(leaf.cells, leaf.length, FIELDS, start);
    leaf.cells.copyWithin(row * FIELDS, (row + 1) * FIELDS, leaf.length * FIELDS);
    leaf.names?.splice(row, 1);
    leaf.length--;
    this.firsts[index] = leaf.cells[START];
    this.count--;
    // The last leaf stays, or a heap that keeps emptying would keep making one.
    if (leaf.length > 0 || this.leaves.length === 1) return;
    this.leaves.splice(index, 1);
    this.firsts.splice(index, 1);
  }

  clone(): BlockTable {
    const copy = new BlockTable(this.header);
    copy.count = this.count;
    copy.leaves = this.leaves.slice();
    copy.firsts = this.firsts.slice();
    this.owner = Symbol();
    return copy;
  }

  private leafOf(address: number): number {
    return Math.max(0, lastAtMost(this.firsts, this.firsts.length, 1, address));
  }

  private blockOf({ cells, names }: Leaf, row: number): Block {
    const at = row * FIELDS;
    const start = cells[at + START];
    const address = start + this.header;
    return {
      id: cells[at + ID],
      address,
      size: cells[at + SIZE],
      requested: cells[at + REQUESTED],
      name: names?.[row],
      start,
    };
  }

  private writable(index: number): Leaf {
    const { cells, length, names, owner } = this.leaves[index];
    if (owner !== this.owner) {
      this.leaves[index] = { cells: cells.slice(), length, names: names?.slice() ?? null, owner: this.owner };
    }
    return this.leaves[index];
  }

  private insertLeaf(index: number, first: number): Leaf {
    const leaf = { cells: new Float64Array(CAPACITY * FIELDS), length: 0, names: null, owner: this.owner };
    this.leaves.splice(index, 0, leaf);
    this.firsts.splice(index, 0, first);
    return leaf;
  }

  /** Makes room for a block. A heap that fills from the bottom up leaves its leaves full. */
  private split(index: number, start: number): void {
    if (index === this.leaves.length - 1 && start > this.leaves[index].cells[(CAPACITY - 1) * FIELDS]) {
      this.insertLeaf(index + 1, start);
      return;
    }
    const half = CAPACITY / 2;
    const lower = this.writable(index);
    const upper = this.insertLeaf(index + 1, lower.cells[half * FIELDS]);
    upper.cells.set(lower.cells.subarray(half * FIELDS));
    upper.names = lower.names?.splice(half) ?? null;
    lower.length = half;
    upper.length = half;
  }
}
