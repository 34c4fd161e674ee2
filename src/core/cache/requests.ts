import { grown } from '../store/grown';
import { BUFFERED } from './access-kind';

/** Accesses side by side in typed arrays. The lowest bit of a kind is its direction. */
export interface Accesses {
  readonly kinds: Uint8Array;
  readonly subjects: Float64Array;
  readonly sizes: Float64Array;
  /** If given, as zeros, it gets each access's misses in the first cache that it meets. */
  readonly misses?: Uint8Array;
}

/** What a level has asked of the one below, which has yet to answer. */
export class Requests implements Accesses {
  length = 0;
  /** How many of them a core waits for. */
  awaited = 0;
  kinds = new Uint8Array(0);
  subjects = new Float64Array(0);
  sizes = new Float64Array(0);

  add(kind: number, address: number, size: number): void {
    const index = this.length++;
    if (index === this.kinds.length) this.grow(1);
    this.kinds[index] = kind;
    this.subjects[index] = address;
    this.sizes[index] = size;
    if (kind < BUFFERED) this.awaited++;
  }

  reserve(more: number): void {
    if (this.length + more > this.kinds.length) this.grow(more);
  }

  clear(): void {
    this.length = 0;
    this.awaited = 0;
  }

  private grow(more: number): void {
    this.kinds = grown(this.kinds, this.length + more + 4096);
    this.subjects = grown(this.subjects, this.kinds.length);
    this.sizes = grown(this.sizes, this.kinds.length);
  }
}
