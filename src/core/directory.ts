import { sortedByText } from './store/sorted-map';

const CHUNK = 1024;

/** Stands for the id of a name whose `malloc` failed. */
export const FAILED = 0;

/** The ids given out so far with each one's last address, and the names bound to them. */
export class Directory {
  nextId = 1;
  /** The blocks that were live when their process ended. Never changed in place, so copies share it. */
  orphans: ReadonlySet<number> = new Set();
  private names = sortedByText<number>();
  /** Addresses by id, in chunks that copies share until one of them writes. */
  private chunks: Float64Array[] = [];
  private owned: boolean[] = [];

  addressOf(id: number): number {
    return this.chunks[Math.floor(id / CHUNK)][id % CHUNK];
  }

  place(id: number, address: number): void {
    const index = Math.floor(id / CHUNK);
    if (!this.owned[index]) {
      this.chunks[index] = this.chunks[index]?.slice() ?? new Float64Array(CHUNK);
      this.owned[index] = true;
    }
    this.chunks[index][id % CHUNK] = address;
  }

  orphan(blocks: ReadonlyArray<{ readonly id: number }>): void {
    this.orphans = new Set([...this.orphans, ...blocks.map(({ id }) => id)]);
  }

  idOf(name: string): number | undefined {
    return this.names.get(name.toLowerCase());
  }

  bind(name: string, id: number): void {
    this.names.set(name.toLowerCase(), id);
  }

  clone(): Directory {
    const copy = new Directory();
    copy.nextId = this.nextId;
    copy.orphans = this.orphans;
    copy.names = this.names.clone();
    copy.chunks = this.chunks.slice();
    this.owned = [];
    return copy;
  }
}
