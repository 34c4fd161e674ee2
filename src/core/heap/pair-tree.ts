import { grown } from '../store/grown';

// A node's numbers and links lie side by side in two typed arrays. Node 0 is the empty tree.
const [MAJOR, MINOR, LARGEST, TOTAL] = [0, 1, 2, 3];
const [LEFT, RIGHT, COUNT, PRIORITY] = [0, 1, 2, 3];

/**
 * A treap of number pairs, ordered by major and then minor. Each subtree knows its count and the
 * largest and total of its minors, which no sorted-map library offers. Queries return a node, or 0.
 */
export class PairTree {
  private numbers = new Float64Array(4 * 8);
  private links = new Int32Array(4 * 8);
  private root = 0;
  private nodesMade = 0;
  private spareNode = 0;
  private priority = 1;
  /** The pair being looked for. In an array, it is not boxed at each recursive call. */
  private readonly sought = new Float64Array(4);

  get count(): number {
    return this.links[4 * this.root + COUNT];
  }

  get largestMinor(): number {
    return this.numbers[4 * this.root + LARGEST];
  }

  major(node: number): number {
    return this.numbers[4 * node + MAJOR];
  }

  minor(node: number): number {
    return this.numbers[4 * node + MINOR];
  }

  add(major: number, minor: number): void {
    this.seek(major, minor);
    this.root = this.inserted(this.root, this.newNode());
  }

  remove(major: number, minor: number): void {
    this.seek(major, minor);
    this.root = this.removed(this.root);
  }

  /** Changes a pair in place. The new pair must keep its place in the order. */
  replace(major: number, minor: number, newMajor: number, newMinor: number): void {
    this.seek(major, minor);
    this.sought[2] = newMajor;
    this.sought[3] = newMinor;
    this.rewrite(this.root);
  }

  /** The first pair whose major is at least this. */
  atOrAfter(major: number): number {
    let found = 0;
    for (let node = this.root; node !== 0; ) {
      const reached = this.numbers[4 * node + MAJOR] >= major;
      if (reached) found = node;
      node = this.links[4 * node + (reached ? LEFT : RIGHT)];
    }
    return found;
  }

  /** The last pair whose major is less than this. */
  before(major: number): number {
    let found = 0;
    for (let node = this.root; node !== 0; ) {
      const short = this.numbers[4 * node + MAJOR] < major;
      if (short) found = node;
      node = this.links[4 * node + (short ? RIGHT : LEFT)];
    }
    return found;
  }

  /** The first pair with at least this major and at least this minor. */
  firstWithMinor(major: number, minor: number): number {
    this.seek(major, minor);
    return this.firstLargeEnough(this.root);
  }

  countBefore(major: number): number {
    return this.sumBefore(major, this.links, COUNT);
  }

  minorsBefore(major: number): number {
    return this.sumBefore(major, this.numbers, TOTAL);
  }

  atRank(rank: number): number {
    let node = this.root;
    for (let rest = rank; node !== 0; ) {
      const onTheLeft = this.links[4 * this.links[4 * node + LEFT] + COUNT];
      if (rest === onTheLeft) break;
      node = this.links[4 * node + (rest < onTheLeft ? LEFT : RIGHT)];
      if (rest > onTheLeft) rest -= onTheLeft + 1;
    }
    return node;
  }

  clone(): PairTree {
    const copy = new PairTree();
    copy.numbers = this.numbers.slice(0, 4 * (this.nodesMade + 1));
    copy.links = this.links.slice(0, 4 * (this.nodesMade + 1));
    copy.root = this.root;
    copy.nodesMade = this.nodesMade;
    copy.spareNode = this.spareNode;
    copy.priority = this.priority;
    return copy;
  }

  private seek(major: number, minor: number): void {
    this.sought[MAJOR] = major;
    this.sought[MINOR] = minor;
  }

  /** Which child leads to the sought pair, or -1 at the pair itself. */
  private sideOf(node: number): number {
    const { numbers, sought } = this;
    const order = sought[MAJOR] - numbers[4 * node + MAJOR] || sought[MINOR] - numbers[4 * node + MINOR];
    return order === 0 ? -1 : order < 0 ? LEFT : RIGHT;
  }

  private sumBefore(major: number, sums: Float64Array | Int32Array, field: number): number {
    let sum = 0;
    for (let node = this.root; node !== 0; ) {
      const short = this.numbers[4 * node + MAJOR] < major;
      const next = this.links[4 * node + (short ? RIGHT : LEFT)];
      if (short) sum += sums[4 * node + field] - sums[4 * next + field];
      node = next;
    }
    return sum;
  }

  private firstLargeEnough(node: number): number {
    const { numbers, links, sought } = this;
    if (node === 0 || numbers[4 * node + LARGEST] < sought[MINOR]) return 0;
    if (numbers[4 * node + MAJOR] >= sought[MAJOR]) {
      const earlier = this.firstLargeEnough(links[4 * node + LEFT]);
      if (earlier !== 0) return earlier;
      if (numbers[4 * node + MINOR] >= sought[MINOR]) return node;
    }
    return this.firstLargeEnough(links[4 * node + RIGHT]);
  }

  private newNode(): number {
    const node = this.spareNode || ++this.nodesMade;
    this.numbers = grown(this.numbers, 4 * (node + 1));
    this.links = grown(this.links, 4 * (node + 1));
    if (this.spareNode !== 0) this.spareNode = this.links[4 * node + LEFT];
    this.priority = (Math.imul(this.priority, 1664525) + 1013904223) | 0;
    this.numbers[4 * node + MAJOR] = this.sought[MAJOR];
    this.numbers[4 * node + MINOR] = this.sought[MINOR];
    this.links[4 * node + PRIORITY] = this.priority;
    this.links[4 * node + LEFT] = 0;
    return this.linked(node, RIGHT, 0);
  }

  /** Sets one child and brings the node's sums up to date. */
  private linked(node: number, side: number, child: number): number {
    const { numbers, links } = this;
    const at = 4 * node;
    links[at + side] = child;
    const left = 4 * links[at + LEFT];
    const right = 4 * links[at + RIGHT];
    const minor = numbers[at + MINOR];
    const below = numbers[left + LARGEST] > numbers[right + LARGEST] ? left : right;
    links[at + COUNT] = 1 + links[left + COUNT] + links[right + COUNT];
    numbers[at + LARGEST] = Math.max(minor, numbers[below + LARGEST]);
    numbers[at + TOTAL] = minor + numbers[left + TOTAL] + numbers[right + TOTAL];
    return node;
  }

  private inserted(node: number, fresh: number): number {
    if (node === 0) return fresh;
    const { links } = this;
    const side = this.sideOf(node);
    const child = this.inserted(links[4 * node + side], fresh);
    if (links[4 * child + PRIORITY] <= links[4 * node + PRIORITY]) return this.linked(node, side, child);
    return this.linked(child, 1 - side, this.linked(node, side, links[4 * child + 1 - side]));
  }

  private removed(node: number): number {
    const side = this.sideOf(node);
    if (side >= 0) return this.linked(node, side, this.removed(this.links[4 * node + side]));
    const rest = this.joined(this.links[4 * node + LEFT], this.links[4 * node + RIGHT]);
    this.links[4 * node + LEFT] = this.spareNode;
    this.spareNode = node;
    return rest;
  }

  private joined(low: number, high: number): number {
    if (low === 0 || high === 0) return low + high;
    const { links } = this;
    return links[4 * low + PRIORITY] > links[4 * high + PRIORITY]
      ? this.linked(low, RIGHT, this.joined(links[4 * low + RIGHT], high))
      : this.linked(high, LEFT, this.joined(low, links[4 * high + LEFT]));
  }

  private rewrite(node: number): void {
    const side = this.sideOf(node);
    if (side >= 0) {
      this.rewrite(this.links[4 * node + side]);
    } else {
      this.numbers[4 * node + MAJOR] = this.sought[2];
      this.numbers[4 * node + MINOR] = this.sought[3];
    }
    this.linked(node, LEFT, this.links[4 * node + LEFT]);
  }
}
