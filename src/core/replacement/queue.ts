import { grown } from '../store/grown';
import type { Policy, Replacement } from './policy';

/** An enum, since the bundler inlines it. */
enum Link {
  Newer,
  Older,
}

/**
 * Each row is a ring from oldest to newest through a head of its own, so that no link is a special case.
 * `| 0` spares V8 its overflow checks; no index comes near 2^31.
 */
export class Fifo implements Replacement {
  /** Two links a node. A row's head comes first, then its slots. */
  links = new Int32Array(0);
  private rows = 0;
  readonly rowLength: number;

  constructor(private readonly ways: number) {
    this.rowLength = (2 * (ways + 1)) | 0;
  }

  reserve(slots: number): void {
    const rows = Math.ceil(slots / this.ways);
    this.links = grown(this.links, 2 * (slots + rows));
    for (; this.rows < rows; this.rows++) {
      const head = this.headOf(this.rows);
      this.links.fill(head, head, head + 2);
    }
  }

  filled(row: number, slot: number): void {
    append(this.links, this.headOf(row), nodeOf(row, slot));
  }

  used(_row: number, _slot: number): void {}

  dropped(row: number, slot: number): void {
    unlink(this.links, nodeOf(row, slot));
  }

  victim(row: number): number {
    return oldest(this.links, this.headOf(row), row);
  }

  nextVictim(row: number): number {
    return this.victim(row);
  }

  reason(): string {
    return 'first in, so first out';
  }

  inVictimOrder(row: number): number[] {
    const order: number[] = [];
    const head = this.headOf(row);
    for (let node = this.links[head]; node !== head; node = this.links[node | Link.Newer])
      order.push((node >> 1) - row - 1);
    return order;
  }

  clone(): Fifo {
    const copy = new (this.constructor as typeof Fifo)(this.ways);
    copy.links = this.links.slice();
    copy.rows = this.rows;
    return copy;
  }

  protected headOf(row: number): number {
    return Math.imul(row, this.rowLength);
  }
}

/** The same queue, in which a use goes to the back again. */
class Lru extends Fifo {
  override used(row: number, slot: number): void {
    sendToBack(this.links, this.headOf(row), row, slot);
  }

  override reason(): string {
    return 'used longest ago';
  }
}

/** LRU's queue, emptied from the other end. */
class Mru extends Lru {
  override victim(row: number): number {
    return ((this.links[this.headOf(row) | Link.Older] >> 1) - row - 1) | 0;
  }

  override reason(): string {
    return 'used last';
  }

  override inVictimOrder(row: number): number[] {
    return super.inVictimOrder(row).reverse();
  }
}

export const oldest = (links: Int32Array, head: number, row: number) => ((links[head | Link.Newer] >> 1) - row - 1) | 0;

export function sendToBack(links: Int32Array, head: number, row: number, slot: number): void {
  const node = nodeOf(row, slot);
  unlink(links, node);
  append(links, head, node);
}

function nodeOf(row: number, slot: number): number {
  return (slot + row + 1) << 1;
}

function append(links: Int32Array, head: number, node: number): void {
  const newest = links[head | Link.Older];
  links[newest | Link.Newer] = node;
  links[node | Link.Older] = newest;
  links[node | Link.Newer] = head;
  links[head | Link.Older] = node;
}

function unlink(links: Int32Array, node: number): void {
  const newer = links[node | Link.Newer];
  const older = links[node | Link.Older];
  links[older | Link.Newer] = newer;
  links[newer | Link.Older] = older;
}

export const fifo: Policy = { adoptsBy: 'filledAt', create: ({ ways }) => new Fifo(ways) };
export const lru: Policy = { adoptsBy: 'usedAt', create: ({ ways }) => new Lru(ways) };
export const mru: Policy = { adoptsBy: 'usedAt', create: ({ ways }) => new Mru(ways) };
