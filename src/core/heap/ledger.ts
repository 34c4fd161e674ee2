import { sortedByText } from '../store/sorted-map';

const CHUNK = 1024;

/** The names bound to ids, and each id's last address. A copy costs almost nothing. */
export class Ledger {
  private names = sortedByText<number>();
  /** By id, the address + 1, or 0 for none; in chunks that copies share until one of them writes. */
  private chunks: Float64Array[] = [];
  private owned: boolean[] = [];

  addressOf(id: number): number | undefined {
    const stored = this.chunks[Math.floor(id / CHUNK)]?.[id % CHUNK];
    return stored ? stored - 1 : undefined;
  }

  place(id: number, address: number): void {
    const index = Math.floor(id / CHUNK);
    if (!this.owned[index]) {
      this.chunks[index] = this.chunks[index]?.slice() ?? new Float64Array(CHUNK);
      this.owned[index] = true;
    }
    this.chunks[index][id % CHUNK] = address + 1;
  }

  idOf(name: string): number | undefined {
    return this.names.get(name.toLowerCase());
  }

  bind(name: string, id: number): void {
    this.names.set(name.toLowerCase(), id);
  }

  clone(): Ledger {
    const copy = new Ledger();
    copy.names = this.names.clone();
    copy.chunks = this.chunks.slice();
    this.owned = [];
    return copy;
  }
}
