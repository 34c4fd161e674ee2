import { NumberMap } from '../store/number-map';
import { levelBits, type PagingConfig } from './config';

export const ENTRY_BYTES = 8;

/** One process's sparse table: the resident pages, and which tables of each level have been made. */
export class PageTable {
  /** Page to frame. */
  frames = new NumberMap();
  readonly bits: readonly number[];
  /** Per level, how many pages one table of that level covers. */
  private readonly spans: readonly number[];
  private tables: NumberMap[];

  constructor(private readonly config: PagingConfig) {
    this.bits = levelBits(config);
    this.spans = this.bits.map((_, level) => 2 ** this.bits.slice(level).reduce((sum, bits) => sum + bits));
    this.tables = this.bits.map(() => new NumberMap());
  }

  get tablesPerLevel(): number[] {
    return this.tables.map((made) => made.size);
  }

  get bytes(): number {
    const entries = (level: number) => (this.bits.length === 1 ? this.config.pages : 2 ** this.bits[level]);
    return this.tables.reduce((sum, made, level) => sum + made.size * entries(level) * ENTRY_BYTES, 0);
  }

  indexesOf(page: number): number[] {
    return this.spans.map((span, level) => Math.floor((page % span) / (span / 2 ** this.bits[level])));
  }

  /** Whether the table of this level that would cover the page has been made. */
  hasTable(level: number, page: number): boolean {
    return this.tables[level].get(Math.floor(page / this.spans[level])) >= 0;
  }

  /** Makes the tables on the way to this page, and returns how many were new. */
  makeTables(page: number): number {
    let made = 0;
    for (let level = 0; level < this.tables.length; level++) {
      if (this.hasTable(level, page)) continue;
      this.tables[level].set(Math.floor(page / this.spans[level]), 1);
      made++;
    }
    return made;
  }

  clone(): PageTable {
    const copy = new PageTable(this.config);
    copy.frames = this.frames.clone();
    copy.tables = this.tables.map((made) => made.clone());
    return copy;
  }
}
