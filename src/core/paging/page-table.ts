import { Removals } from '../removals';
import { NumberMap } from '../store/number-map';
import { levelBits, type PagingConfig } from './config';
import type { Departure } from './events';
import { Protections } from './protections';

/** One process's sparse table: its entries, and which tables of each level have been made. */
export class PageTable {
  readonly bits: readonly number[];
  protections = new Protections();
  /** Why the pages that were once in memory have left it. */
  departures = new Removals<number, Departure>();
  /** The valid entries, page to frame. */
  private frames = new NumberMap();
  /** Set on both sides by `fork`, and cleared by the first write. */
  private copyOnWrite = new NumberMap();
  /** Per level, how many pages one table of that level covers. */
  private readonly spans: readonly number[];
  private tables: NumberMap[];

  constructor(private readonly config: PagingConfig) {
    this.bits = levelBits(config);
    this.spans = this.bits.map((_, level) => 2 ** this.bits.slice(level).reduce((sum, bits) => sum + bits));
    this.tables = this.bits.map(() => new NumberMap());
  }

  get residentCount(): number {
    return this.frames.size;
  }

  get tablesPerLevel(): number[] {
    return this.tables.map((made) => made.size);
  }

  get tableCount(): number {
    return this.tables.reduce((sum, made) => sum + made.size, 0);
  }

  get bytes(): number {
    const entries = (level: number) => (this.bits.length === 1 ? this.config.pages : 2 ** this.bits[level]);
    return this.tables.reduce((sum, made, level) => sum + made.size * entries(level) * this.config.entryBytes, 0);
  }

  /** -1 for a page that is not in memory. */
  frameOf(page: number): number {
    return this.frames.get(page) | 0;
  }

  isCopyOnWrite(page: number): boolean {
    return this.copyOnWrite.size > 0 && this.copyOnWrite.get(page) >= 0;
  }

  /** Ascending. */
  residentPages(first = 0, last = this.config.pages - 1): number[] {
    return this.frames.keysBetween(first, last);
  }

  map(page: number, frame: number): void {
    this.frames.set(page, frame);
  }

  unmap(page: number): void {
    this.frames.delete(page);
    this.setCopyOnWrite(page, false);
  }

  setCopyOnWrite(page: number, copies: boolean): void {
    if (copies) this.copyOnWrite.set(page, 1);
    else if (this.copyOnWrite.size > 0) this.copyOnWrite.delete(page);
  }

  indexesOf(page: number): number[] {
    return this.spans.map((span, level) => Math.floor((page % span) / (span / 2 ** this.bits[level])));
  }

  /** Whether the table of this level that would cover the page has been made. */
  hasTable(level: number, page: number): boolean {
    return this.tables[level].get(Math.floor(page / this.spans[level])) >= 0;
  }

  /** How many pages a table of this level covers; below the last level, 1. */
  pagesUnder(level: number): number {
    return this.spans[level] ?? 1;
  }

  /** The first page that each of a level's tables covers, ascending. */
  tableStarts(level: number): number[] {
    return this.tables[level].keysBetween(0, this.config.pages).map((table) => table * this.spans[level]);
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
    copy.protections = this.protections;
    copy.departures = this.departures.clone();
    copy.frames = this.frames.clone();
    copy.copyOnWrite = this.copyOnWrite.clone();
    copy.tables = this.tables.map((made) => made.clone());
    return copy;
  }
}
