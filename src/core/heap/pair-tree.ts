import { CAPACITY, COUNT, LARGEST, MAJOR, MINOR, TAG, TOTAL } from './pair-fields';
import { PairNodes } from './pair-nodes';

/** The one entry above the root, which holds the whole tree's sums. */
const TOP = 1;
/** Below every minor. */
const LOWEST = -1;

/** The entries that the latest descent went through, from the top down. No two descents overlap. */
const path = new Int32Array(32);

/**
 * A B-tree of number pairs, ordered by major and then minor. Each subtree knows its count and the
 * largest and total of its minors, which no sorted-map library offers. Queries return an entry, or 0.
 * Nodes split when full and go when empty, but never merge: a tree is no taller than at its fullest.
 */
export class PairTree {
  /** The levels of branches between the top and the leaves. */
  private height = 0;

  constructor(private readonly nodes = new PairNodes()) {
    if (nodes.cells.length > 0) return;
    nodes.make(false);
    nodes.describe(TOP, nodes.make(true), true);
  }

  get count(): number {
    return this.nodes.cells[TOP + COUNT];
  }

  get largestMinor(): number {
    return this.nodes.cells[TOP + LARGEST];
  }

  major(entry: number): number {
    return this.nodes.cells[entry + MAJOR];
  }

  minor(entry: number): number {
    return this.nodes.cells[entry + MINOR];
  }

  /** The number that was stored with the pair. It has no part in the order. */
  tag(entry: number): number {
    return this.nodes.cells[entry + TAG];
  }

  add(major: number, minor: number, tag = 0): void {
    const { nodes } = this;
    const leaf = this.descend(major, minor);
    const entry = nodes.after(leaf, major, minor);
    nodes.open(leaf, entry, true);
    nodes.cells[entry + MAJOR] = major;
    nodes.cells[entry + MINOR] = minor;
    nodes.cells[entry + TAG] = tag;
    this.adjust(this.height, 1, minor, 0);
    if (nodes.end(leaf) === leaf + CAPACITY) this.splitUpwards();
  }

  remove(major: number, minor: number): void {
    const { nodes, height } = this;
    let node = this.descend(major, minor);
    nodes.close(node, nodes.after(node, major, minor) - 1, true);
    let level = height;
    for (; level > 0 && nodes.end(node) === node; level--) {
      nodes.release(node, level === height);
      node = nodes.child(path[level - 1]);
      nodes.close(node, path[level], false);
    }
    this.adjust(level, -1, 0, minor);
    if (this.count > 0 || height === 0) return;
    nodes.release(node, false);
    nodes.describe(TOP, nodes.make(true), true);
    this.height = 0;
  }

  /** Changes a pair in place. The new pair must keep its place in the order. */
  replace(major: number, minor: number, newMajor: number, newMinor: number, tag = 0): void {
    const entry = this.nodes.after(this.descend(major, minor), major, minor) - 1;
    this.nodes.cells[entry + MAJOR] = newMajor;
    this.nodes.cells[entry + MINOR] = newMinor;
    this.nodes.cells[entry + TAG] = tag;
    this.adjust(this.height, 0, newMinor, minor);
  }

  /** The first pair whose major is at least this. */
  atOrAfter(major: number): number {
    return this.firstWithMinor(major, LOWEST);
  }

  /** The last pair whose major is less than this. */
  before(major: number): number {
    const leaf = this.descend(major, LOWEST);
    const entry = this.nodes.after(leaf, major, LOWEST);
    return entry === leaf ? 0 : entry - 1;
  }

  /** The first pair with at least this major and at least this minor. */
  firstWithMinor(major: number, minor: number): number {
    const { nodes, height } = this;
    let node = this.descend(major, LOWEST);
    let entry = nodes.after(node, major, LOWEST);
    // Along a node; up and on when it has none, and down into the first child that has one.
    for (let level = height; ; ) {
      const field = level === height ? MINOR : LARGEST;
      const end = nodes.end(node);
      while (entry < end && nodes.cells[entry + field] < minor) entry++;
      if (entry < end && level === height) return entry;
      if (entry < end) {
        level++;
        node = nodes.child(entry);
        entry = node;
      } else if (level === 0) {
        return 0;
      } else {
        entry = path[level--] + 1;
        node = nodes.child(path[level]);
      }
    }
  }

  /** How many pairs have a smaller major, or this major and at most this minor. */
  countBefore(major: number, minor = LOWEST): number {
    const leaf = this.descend(major, minor);
    return this.sumOnPath(COUNT) + this.nodes.after(leaf, major, minor) - leaf;
  }

  minorsBefore(major: number): number {
    const leaf = this.descend(major, LOWEST);
    return this.sumOnPath(TOTAL) + this.nodes.sum(leaf, this.nodes.after(leaf, major, LOWEST), MINOR);
  }

  /** The rank must be below the count. */
  atRank(rank: number): number {
    const { nodes } = this;
    let entry = nodes.child(TOP);
    let rest = rank;
    for (let level = 0; level < this.height; level++) {
      while (rest >= nodes.cells[entry + COUNT]) rest -= nodes.cells[entry++ + COUNT];
      entry = nodes.child(entry);
    }
    return entry + rest;
  }

  clone(): PairTree {
    const copy = new PairTree(this.nodes.clone());
    copy.height = this.height;
    return copy;
  }

  /** The leaf that holds the pair, or would. */
  private descend(major: number, minor: number): number {
    const { nodes } = this;
    let node = nodes.child(TOP);
    path[0] = TOP;
    for (let level = 1; level <= this.height; level++) {
      path[level] = Math.max(node, nodes.after(node, major, minor) - 1);
      node = nodes.child(path[level]);
    }
    return node;
  }

  /** The sum over all subtrees to the left of the latest descent. */
  private sumOnPath(field: number): number {
    let sum = 0;
    for (let level = 1; level <= this.height; level++) {
      sum += this.nodes.sum(this.nodes.child(path[level - 1]), path[level], field);
    }
    return sum;
  }

  /** Brings the path's first pairs and sums up to date, from this level to the top. */
  private adjust(from: number, count: number, added: number, removed: number): void {
    const { cells } = this.nodes;
    for (let level = from; level >= 0; level--) {
      const entry = path[level];
      const child = this.nodes.child(entry);
      cells[entry + MAJOR] = cells[child + MAJOR];
      cells[entry + MINOR] = cells[child + MINOR];
      cells[entry + COUNT] += count;
      cells[entry + TOTAL] += added - removed;
      if (added > cells[entry + LARGEST]) cells[entry + LARGEST] = added;
      else if (removed === cells[entry + LARGEST])
        cells[entry + LARGEST] = this.nodes.largest(child, level === this.height);
    }
  }

  private splitUpwards(): void {
    const { nodes, height } = this;
    for (let level = height; level >= 0; level--) {
      const node = nodes.child(path[level]);
      if (nodes.end(node) < node + CAPACITY) return;
      const isLeaf = level === height;
      const upper = nodes.split(node, isLeaf);
      const parent = level === 0 ? nodes.make(false) : nodes.child(path[level - 1]);
      const entry = level === 0 ? parent : path[level];
      if (level === 0) nodes.open(parent, entry, false);
      nodes.open(parent, entry + 1, false);
      nodes.describe(entry, node, isLeaf);
      nodes.describe(entry + 1, upper, isLeaf);
      if (level > 0) continue;
      nodes.describe(TOP, parent, false);
      this.height++;
    }
  }
}
